#include <boost/test/unit_test.hpp>

#include "framework/core/input_error.hpp"
#include "problems/tensor/blocks.hpp"
#include "problems/tensor/edge_selection.hpp"
#include "problems/tensor/random_tensor.hpp"
#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {
namespace {

std::string refusal(TensorData data) {
  try {
    make_tensor(std::move(data), Signs::nonnegative);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(structure)

BOOST_AUTO_TEST_CASE(wide_numbers_are_exact_far_outside_the_range_of_a_double) {
  const Wide tiny = integer_power(Wide(0.5), 100'000);
  BOOST_TEST(static_cast<double>(tiny) == 0);
  BOOST_TEST(static_cast<double>((tiny + tiny * Wide(0.25)) / tiny) == 1.25);
  BOOST_TEST(static_cast<double>((Wide(0x1p256) + Wide(0x1p255)) / Wide(0x1p255)) == 3);
  BOOST_TEST(static_cast<double>(Wide(0x1p-1074) * Wide(0x1p1000)) == 0x1p-74);
  BOOST_TEST((Wide{} < tiny && tiny < Wide(1e-300) && tiny + Wide{} == tiny));
  BOOST_TEST(Wide::exp(-1e6).log() == -1e6, boost::test_tools::tolerance(1e-15));
}

BOOST_AUTO_TEST_CASE(an_entry_stays_in_its_block_or_reaches_an_earlier_one) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    Entries entries{2 + random.below(3), 2 + random.below(7)};
    for (std::size_t k = random.below(2 * entries.dimension); k-- > 0;) {
      Position at(entries.order);
      for (Index& i : at) i = random.below(entries.dimension);
      entries.values[at] = 1;
    }
    const auto sparse = make_tensor(entries.coordinates());
    const auto dense = make_tensor(entries.array(Layout::row_major));
    for (const auto& tensor : {sparse, dense}) {
      const Blocks blocks = weakly_irreducible_blocks(*tensor);
      const auto where = positions_in(blocks.indices, entries.dimension);
      for (const auto& entry : entries.values) {
        const auto block_of = [&](Index i) { return where[i].list; };
        const auto trailing = std::span{entry.first}.subspan(1);
        const Index own = block_of(entry.first[0]);
        const Index earliest = block_of(std::ranges::min(trailing, {}, block_of));
        BOOST_TEST((earliest < own ||
                    (earliest == own && block_of(std::ranges::max(trailing, {}, block_of)) == own)));
      }
      for (const auto& block : blocks.tensors)
        BOOST_TEST((!block || strong_components(block->dependencies()).size() == 1));
    }
    BOOST_TEST(sparse->closure(Position{0, 1}) == dense->closure(Position{0, 1}));
  }
}

BOOST_AUTO_TEST_CASE(a_cycle_is_one_strong_component_until_an_arc_is_cut) {
  for (const std::size_t n : {2U, 3U, 50U}) {
    const auto descending = [n](bool closed) {
      return group_into_lists(n, [&](auto add) {
        if (closed) add(0, n - 1);
        for (std::size_t i = 1; i < n; ++i) add(i, i - 1);
      });
    };
    const IndexLists whole = strong_components(descending(true));
    const IndexLists singles = strong_components(descending(false));
    BOOST_TEST(whole.starts == (std::vector<std::size_t>{0, n}));
    BOOST_TEST(singles.size() == n);
    for (Index i = 0; i < n; ++i) BOOST_TEST((whole.items.at(i) == i && singles.items.at(i) == i));
  }
}

BOOST_AUTO_TEST_CASE(edges_are_selected_by_size_repeat_and_component) {
  const EdgeList all =
      edge_list({{0, 1, 2}, {3, 4}, {2, 1, 0}, {4, 5}, {5, 6}, {2}, {6, 0}}, {1, 2, 7, 4, 5, 6, 0});
  EdgeList edges = all;
  merge_repeats(edges);
  BOOST_TEST(edges.weights == (std::vector<double>{7, 2, 4, 5, 6, 0}));
  keep_largest_component(edges);
  BOOST_TEST(edges.labels == (std::vector<std::string>{"3", "4", "5", "6"}));
  BOOST_TEST(edges.nodes == (Position{0, 1, 1, 2, 2, 3}));

  edges = all;
  keep_edge_size(edges, 3);
  BOOST_TEST(edges.labels.size() == 3U);
  BOOST_TEST(edges.weights == (std::vector<double>{1, 7}));
}

BOOST_AUTO_TEST_CASE(a_bad_dense_entry_is_found_wherever_it_stands) {
  for (const Layout layout : {Layout::row_major, Layout::column_major}) {
    for (const Position& at :
         {Position{0, 0, 0}, Position{3, 3, 4}, Position{10, 9, 10}, Position{5, 0, 8}}) {
      const std::string place =
          "(" + std::to_string(at[0]) + ", " + std::to_string(at[1]) + ", " + std::to_string(at[2]);
      const auto with = [&](double value) { return refusal(Entries{3, 11, {{at, value}}}.array(layout)); };
      BOOST_TEST(with(-1e-300).find(place + ") is negative") != std::string::npos);
      BOOST_TEST(with(std::nan("")).find(place + ") is not finite") != std::string::npos);
      BOOST_TEST(with(HUGE_VAL).find(place + ") is not finite") != std::string::npos);
      BOOST_TEST(with(-0.0) == "accepted");
    }
  }
}

BOOST_AUTO_TEST_CASE(the_random_example_is_uniform_with_gamma_on_its_diagonal) {
  const DenseArray array = generate({.order = 3, .dimension = 40, .gamma = 100});
  double sum = 0;
  double squares = 0;
  for (std::size_t k = 0; k < array.values.size(); ++k) {
    const double entry = array.values[k] - (k % (1 + 40 + 1600) == 0 ? 100 : 0);
    if (entry < 0 || entry > 1) BOOST_FAIL("entry " << k << " is " << entry);
    sum += entry;
    squares += entry * entry;
  }
  BOOST_TEST(std::abs(sum / 64000 - 1.0 / 2) < 0.005);
  BOOST_TEST(std::abs(squares / 64000 - 1.0 / 3) < 0.005);
  BOOST_CHECK_THROW(generate({.order = 9, .dimension = 1000}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
