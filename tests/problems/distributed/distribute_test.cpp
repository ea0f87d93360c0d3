#include "problems/tensor/distributed/distribute.hpp"

#include <barrier>
#include <boost/test/unit_test.hpp>
#include <cstring>
#include <map>
#include <random>
#include <thread>

#include "problems/tensor/blocks.hpp"
#include "problems/tensor/dense_tensor.hpp"
#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/hypergraph.hpp"
#include "problems/tensor/sparse_tensor.hpp"

namespace continuo {
namespace {

struct Ended {};

/// Threads that stand in for processes.
struct Meeting {
  explicit Meeting(std::size_t size) : barrier(static_cast<std::ptrdiff_t>(size)), messages(size) {}

  std::barrier<> barrier;
  std::vector<std::string> messages;
  bool ended = false;
};

class Member final : public Communicator {
 public:
  Member(Meeting& meeting, std::size_t rank) : meeting_(meeting), rank_(rank) {}

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return meeting_.messages.size(); }
  void sum(std::span<double> values) override { combine(values, std::plus{}); }
  void max(std::span<double> values) override { combine(values, std::ranges::max); }
  std::vector<std::string> gather(const std::string& bytes) override {
    meeting_.messages[rank_] = bytes;
    meeting_.barrier.arrive_and_wait();
    if (meeting_.ended) throw Ended{};
    std::vector<std::string> all = meeting_.messages;
    meeting_.barrier.arrive_and_wait();
    return all;
  }

 private:
  template <class Operation>
  void combine(std::span<double> values, Operation operation) {
    const auto all = gather({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    for (std::size_t from = 0; from < all.size(); ++from) {
      for (std::size_t k = 0; k < values.size(); ++k) {
        double value = 0;
        std::memcpy(&value, &all[from][k * sizeof value], sizeof value);
        values[k] = from == 0 ? value : operation(values[k], value);
      }
    }
  }

  Meeting& meeting_;
  std::size_t rank_;
};

std::map<std::vector<Index>, double> summed_entries(const Tensor& tensor) {
  std::map<std::vector<Index>, double> entries;
  tensor.for_each_entry([&](auto position, double value) {
    entries[{position.begin(), position.end()}] += value;
  });
  return entries;
}

arma::mat as_matrix(Jacobian<double>& jacobian, const Tensor& tensor) {
  return tensor.pattern() != nullptr ? arma::mat{jacobian.sparse()} : jacobian.dense();
}

void check_same_values(const Tensor& sum, const Tensor& whole) {
  const std::size_t n = whole.dimension();
  const arma::vec x = arma::linspace(0.5, 2, n);
  arma::vec y;
  arma::vec expected;
  Jacobian<double> slopes;
  Jacobian<double> expected_slopes;
  sum.linearize(x, y, slopes);
  whole.linearize(x, expected, expected_slopes);
  BOOST_TEST(arma::approx_equal(y, expected, "reldiff", 1e-13));
  BOOST_TEST(arma::approx_equal(as_matrix(slopes, sum), as_matrix(expected_slopes, whole), "reldiff", 1e-13));

  std::vector<Wide> tiny(n);
  for (std::size_t i = 0; i < n; ++i) tiny[i] = Wide::exp(-200.0 * static_cast<double>(i));
  std::vector<Wide> image(n);
  std::vector<Wide> expected_image(n);
  sum.apply(tiny, image, {});
  whole.apply(tiny, expected_image, {});
  for (std::size_t i = 0; i < n; ++i) {
    BOOST_TEST((image[i] == expected_image[i] ||
                std::abs(static_cast<double>(image[i] / expected_image[i]) - 1) < 1e-13));
  }
}

void check_same_tensor(const Tensor& sum, const Tensor& whole) {
  check_same_values(sum, whole);
  BOOST_TEST(sum.entry_range().largest == whole.entry_range().largest);
  BOOST_TEST(summed_entries(sum).size() == summed_entries(whole).size());
  const std::vector<Index> seed{0, 2};
  BOOST_TEST(sum.closure(seed) == whole.closure(seed));
  BOOST_TEST(weakly_irreducible_blocks(sum).indices.size() ==
             weakly_irreducible_blocks(whole).indices.size());
  const std::vector<Index> block{0, 1, 3, 4};
  check_same_values(*principal_subtensor(sum, block), *principal_subtensor(whole, block));
}

/// More processes than slices leaves some with nothing.
void check_shared(const std::function<Tensor::Pointer(Share)>& make) {
  for (const std::size_t size : {2, 3, 7}) {
    Meeting meeting{size};
    std::vector<std::jthread> others;
    for (std::size_t rank = 1; rank < size; ++rank) {
      others.emplace_back([&, rank] {
        Member member{meeting, rank};
        try {
          distribute(make({rank, size}), member);
        } catch (const Ended&) {
        }
      });
    }
    Member leader{meeting, 0};
    check_same_tensor(*distribute(make({0, size}), leader), *make({}));
    meeting.ended = true;
    meeting.barrier.arrive_and_wait();
  }
}

DenseArray random_array(std::size_t order, Layout layout, unsigned one_in) {
  std::mt19937 random{one_in};
  const std::vector<std::size_t> shape(order, 5);
  std::vector<double> values(formats::element_count(shape));
  for (double& value : values) value = random() % one_in == 0 ? static_cast<double>(1 + random() % 9) : 0;
  return formats::owning_array(shape, layout, values);
}

}  // namespace

BOOST_AUTO_TEST_CASE(slabs_add_up_to_the_dense_tensor) {
  for (const std::size_t order : {2, 3, 4}) {
    for (const Layout layout : {Layout::row_major, Layout::column_major}) {
      for (const unsigned one_in : {1, 12}) {
        const DenseArray array = random_array(order, layout, one_in);
        check_shared([&](Share share) {
          const auto [first, last] = share.of(5);
          return std::make_shared<DenseTensor>(array, Slab{first, last - first});
        });
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(entries_add_up_to_the_sparse_tensor) {
  for (const unsigned one_in : {2, 12, 30}) {
    check_shared([&](Share share) {
      CoordinateList entries = formats::nonzeros(random_array(3, Layout::column_major, one_in), {});
      keep_share(entries, share);
      return std::make_shared<SparseTensor>(entries);
    });
  }
}

BOOST_AUTO_TEST_CASE(edges_add_up_to_the_hypergraph) {
  for (const auto kind : {HypergraphTensor::adjacency, HypergraphTensor::signless_laplacian}) {
    check_shared([&](Share share) {
      EdgeList edges{{0, 3, 6, 8, 9, 11, 14}, {0, 1, 2, 2, 3, 4, 0, 4, 3, 5, 6, 0, 1, 3}, {1, 2, 3, 4, 5, 6}};
      keep_share(edges, share);
      return make_hypergraph(edges, 8, 3, kind);
    });
  }
}

}  // namespace continuo
