#include <boost/test/unit_test.hpp>

#include "problems/tensor/dense_tensor.hpp"
#include "problems/tensor/hypergraph.hpp"
#include "problems/tensor/random_tensor.hpp"
#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {
namespace {

Entries random_entries(std::size_t order, std::size_t n, double density, Random& random) {
  Entries entries{order, n};
  for_each_position(order, n, [&](const Position& position) {
    if (random.between(0, 1) < density) entries.values[position] = random.between(0.1, 1);
  });
  return entries;
}

/// A point, with the naive image there and its central differences.
struct Expected {
  arma::vec x;
  std::vector<Real> y;
  std::vector<std::vector<Real>> columns;

  Expected(const Entries& entries, Random& random, std::size_t most_columns = 9) : x(entries.dimension) {
    for (double& entry : x) entry = random.between(0.2, 1);
    std::vector<Real> point(x.begin(), x.end());
    y = entries.contract(point);
    for (std::size_t j = 0; j < std::min(point.size(), most_columns); ++j) {
      const Real h = 1e-6L;
      point[j] = x[j] + h;
      std::vector<Real> column = entries.contract(point);
      point[j] = x[j] - h;
      const std::vector<Real> behind = entries.contract(point);
      point[j] = x[j];
      for (std::size_t i = 0; i < y.size(); ++i) column[i] = (column[i] - behind[i]) / (2 * h);
      columns.push_back(column);
    }
  }
};

void check_wide_pass(const Tensor& tensor, const arma::vec& x) {
  const std::size_t n = x.n_elem;
  std::vector<double> y(n);
  std::vector<double> derivative(tensor.derivative_size());
  tensor.apply(std::span{x.memptr(), n}, y, derivative);

  // The same point times 2^-5120, which no double holds.
  const Wide tiny(1, -10);
  std::vector<Wide> wide_x;
  for (const double entry : x) wide_x.push_back(Wide(entry) * tiny);
  std::vector<Wide> wide_y(n);
  std::vector<Wide> wide_derivative(derivative.size());
  tensor.apply(wide_x, wide_y, wide_derivative);
  const Wide factor = integer_power(tiny, tensor.order() - 1);
  std::size_t wrong = 0;
  const auto compare = [&](Wide wide, double plain) {
    wrong += !(std::abs(static_cast<double>(wide) - plain) <= 1e-13 * plain);
  };
  for (std::size_t i = 0; i < n; ++i) compare(wide_y[i] / factor, y[i]);
  for (std::size_t k = 0; k < derivative.size(); ++k)
    compare(wide_derivative[k] * tiny / factor, derivative[k]);
  BOOST_TEST(wrong == 0U);
}

void check_tensor(const Tensor& tensor, const Expected& expected) {
  const std::size_t n = expected.x.n_elem;
  arma::vec alone;
  arma::vec y;
  Jacobian<double> derivative;
  arma::mat matrix;
  tensor.contract(expected.x, alone);
  tensor.linearize(expected.x, y, derivative);
  derivative.to_dense(n, matrix);
  const Real bound = static_cast<Real>(tensor.profile().roundings + tensor.order() + 2) * 0x1p-53L;
  std::size_t wrong_values = 0;
  std::size_t wrong_slopes = 0;
  for (std::size_t i = 0; i < n; ++i) {
    wrong_values += !(std::abs(y[i] - expected.y[i]) <= bound * expected.y[i]) || alone[i] != y[i];
    for (std::size_t j = 0; j < expected.columns.size(); ++j) {
      wrong_slopes += !(std::abs(matrix(i, j) - expected.columns[j][i]) <= 1e-9L * (1 + expected.y[i]));
    }
  }
  BOOST_TEST(wrong_values == 0U);
  BOOST_TEST(wrong_slopes == 0U);
  check_wide_pass(tensor, expected.x);
}

Entries visited_entries(const Tensor& tensor) {
  Entries entries{tensor.order(), tensor.dimension()};
  tensor.for_each_entry([&](std::span<const Index> at, double value) {
    entries.values[{at.begin(), at.end()}] += value;
  });
  return entries;
}

using Shape = std::pair<std::size_t, std::size_t>;
const std::vector<Shape> awkward_shapes{{2, 1}, {2, 2}, {2, 7}, {2, 37}, {3, 1}, {3, 3}, {3, 9}, {3, 13},
                                        {4, 2}, {4, 5}, {4, 9}, {5, 3},  {5, 5}, {6, 2}, {6, 3}, {6, 4}};

}  // namespace

BOOST_AUTO_TEST_SUITE(contraction)

BOOST_AUTO_TEST_CASE(every_dense_kernel_and_layout_matches_the_naive_sum) {
  Random random(1);
  for (const Shape& shape : awkward_shapes) {
    const Entries entries = random_entries(shape.first, shape.second, 0.9, random);
    const Expected expected(entries, random);
    for (const DenseKernels& kernels : dense_kernels()) {
      for (const Layout layout : {Layout::row_major, Layout::column_major}) {
        BOOST_TEST_INFO_SCOPE(kernels.name << ", order " << shape.first << ", dimension " << shape.second);
        const auto tensor = std::make_shared<DenseTensor>(entries.array(layout), std::nullopt, kernels);
        check_tensor(*tensor, expected);
      }
    }
    BOOST_TEST((visited_entries(*make_tensor(entries.array(Layout::column_major))).values == entries.values));
  }
}

BOOST_AUTO_TEST_CASE(long_rows_and_large_slices_match_too) {
  Random random(2);
  for (const Shape& shape : {Shape{2, 517}, Shape{3, 83}}) {
    const Entries entries = random_entries(shape.first, shape.second, 0.03, random);
    const Expected expected(entries, random);
    for (const Layout layout : {Layout::row_major, Layout::column_major}) {
      check_tensor(*make_tensor(entries.array(layout)), expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_slab_stands_for_its_own_entries) {
  Random random(3);
  for (const Shape& shape : {Shape{2, 11}, Shape{3, 9}, Shape{5, 4}}) {
    for (const Layout layout : {Layout::row_major, Layout::column_major}) {
      const Entries whole = random_entries(shape.first, shape.second, 1, random);
      Entries part = whole;
      std::erase_if(part.values, [&](const auto& entry) {
        const Index slowest = layout == Layout::row_major ? entry.first.front() : entry.first.back();
        return slowest < 1 || slowest > 2;
      });
      check_tensor(*std::make_shared<DenseTensor>(whole.array(layout), Slab{1, 2}), {part, random});
    }
  }
}

BOOST_AUTO_TEST_CASE(sparse_storage_matches_the_naive_sum) {
  Random random(4);
  for (const Shape& shape : awkward_shapes) {
    for (const double density : {0.05, 0.7}) {
      const Entries entries = random_entries(shape.first, shape.second, density, random);
      const auto tensor = make_tensor(entries.coordinates());
      check_tensor(*tensor, {entries, random});
      BOOST_TEST((visited_entries(*tensor).values == entries.values));
    }
  }
}

BOOST_AUTO_TEST_CASE(hypergraphs_match_their_definition) {
  Random random(5);
  for (std::size_t order = 2; order <= 6; ++order) {
    for (const bool uniform : {true, false}) {
      std::vector<Position> edges{random.edge(order, 7)};
      for (std::size_t size = 1; size < order; ++size)
        edges.push_back(random.edge(uniform && size > 1 ? order : size, 7));
      edges.push_back(edges[1]);
      std::vector<double> weights;
      while (order != 3 && weights.size() < edges.size()) weights.push_back(random.between(0.1, 3));
      const EdgeList list = edge_list(edges, weights);
      const auto tensor = make_tensor(list);
      BOOST_TEST_INFO_SCOPE("order " << order << (uniform ? ", uniform" : ", mixed"));
      check_tensor(*tensor, {adjacency_entries(list, order), random});
      check_tensor(*tensor, {visited_entries(*tensor), random});
    }
  }
}

BOOST_AUTO_TEST_CASE(a_pair_in_order_64_has_its_closed_form) {
  // Node i gets ((x_i + x_j)^63 - x_i^63) / (2^63 - 1).
  const auto tensor = make_hypergraph(edge_list({{0, 1}}), 2, 64);
  arma::vec y;
  tensor->contract(arma::vec{0.25, 1}, y);
  const Real bound = static_cast<Real>(tensor->profile().roundings) * 0x1p-53L;
  BOOST_TEST(std::abs(y[0] * (0x1p63L - 1) / (std::pow(1.25L, 63) - std::pow(0.25L, 63)) - 1) < bound);
  BOOST_TEST(std::abs(y[1] * (0x1p63L - 1) / (std::pow(1.25L, 63) - 1) - 1) < bound);
}

BOOST_AUTO_TEST_CASE(entries_may_have_either_sign) {
  const Entries entries{3, 2, {{{0, 0, 1}, -2.0}, {{1, 1, 1}, -3.0}, {{1, 0, 0}, 5.0}}};
  for (const auto& tensor :
       {make_tensor(entries.coordinates()), make_tensor(entries.array(Layout::row_major))}) {
    arma::vec y;
    tensor->contract(arma::vec{-1, 2}, y);
    BOOST_TEST(y[0] == 4);
    BOOST_TEST(y[1] == -7);
    BOOST_TEST(tensor->entry_range().smallest == -3);
    BOOST_TEST(tensor->entry_range().largest == 5);
  }
}

BOOST_AUTO_TEST_CASE(principal_subtensors_keep_the_entries_among_their_indices) {
  Random random(6);
  const Entries entries = random_entries(3, 9, 0.8, random);
  for (const Position& kept : {Position{2, 7}, Position{0, 1, 3, 4, 5, 8}}) {
    Entries part{3, kept.size()};
    for_each_position(3, kept.size(), [&](const Position& at) {
      const auto found = entries.values.find({kept[at[0]], kept[at[1]], kept[at[2]]});
      if (found != entries.values.end()) part.values[at] = found->second;
    });
    for (const auto& tensor :
         {make_tensor(entries.coordinates()), make_tensor(entries.array(Layout::column_major))}) {
      check_tensor(*principal_subtensor(*tensor, kept), {part, random});
    }
  }
}

BOOST_AUTO_TEST_CASE(edges_that_are_sorted_in_parts_give_the_same_sums) {
  Random random(8);
  for (const Shape& shape : std::vector<Shape>{{2, 64}, {2, 40'000}, {3, 500}, {4, 128}, {5, 3000}}) {
    std::vector<Position> edges(30'000);
    for (Position& edge : edges) edge = random.edge(shape.first, shape.second);
    std::vector<double> weights(shape.first == 4 ? 0 : edges.size());
    for (double& weight : weights) weight = random.between(1, 2);
    const EdgeList list = edge_list(edges, weights);
    arma::vec x(list.labels.size());
    for (double& entry : x) entry = random.between(0.5, 1);
    const auto pass = [&] {
      arma::vec y;
      make_tensor(list)->contract(x, y);
      return std::vector(y.begin(), y.end());
    };
    const std::vector<double> sums = on_threads(3, pass);
    BOOST_TEST((sums == on_threads(1, pass)));

    std::vector<Real> exact(x.n_elem);
    for (std::size_t e = 0; e < edges.size(); ++e) {
      Real product = weights.empty() ? 1 : weights[e];
      for (const Index i : edges[e]) product *= x[i];
      for (const Index i : edges[e]) exact[i] += product / x[i];
    }
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < exact.size(); ++i)
      wrong += !(std::abs(sums[i] - exact[i]) <= 1e-14L * exact[i]);
    BOOST_TEST(wrong == 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_hypergraph_takes_the_ones_to_its_degrees) {
  arma::vec y;
  make_tensor(edge_list({{0, 1, 2}, {2, 3, 0}, {4, 2, 1}}))->contract(arma::vec(5, arma::fill::ones), y);
  BOOST_TEST(std::vector(y.begin(), y.end()) == (std::vector<double>{2, 2, 3, 1, 1}));
}

BOOST_AUTO_TEST_CASE(threads_do_not_change_a_bit) {
  for (const Layout layout : {Layout::row_major, Layout::column_major}) {
    const auto pass = [&] {
      DenseArray array = generate({.order = 3, .dimension = 101, .gamma = 2, .seed = 7});
      array.layout = layout;
      const auto tensor = make_tensor(array);
      std::vector<double> out(101 * 102);
      tensor->apply(array.values.subspan(1, 101), std::span{out}.first(101), std::span{out}.subspan(101));
      return out;
    };
    BOOST_TEST((on_threads(1, pass) == on_threads(3, pass)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
