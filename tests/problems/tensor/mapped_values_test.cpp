#include <boost/test/unit_test.hpp>
#include <fstream>
#include <numeric>

#include "drivers/process/process.hpp"
#include "problems/tensor/block_reader.hpp"
#include "problems/tensor/dense_tensor.hpp"
#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {
namespace {

/// Written in small pieces, which the system then caches in small pages, and mapped past a header.
std::shared_ptr<MappedValues> mapped_copy_of(std::span<const double> values) {
  constexpr std::size_t header = 128;
  const process::Scratch scratch;
  std::ofstream file(scratch / "values", std::ios::binary);
  file << std::string(header, ' ');
  for (std::size_t k = 0; k < values.size(); k += 1000) {
    const auto piece = values.subspan(k, std::min<std::size_t>(1000, values.size() - k));
    file.write(reinterpret_cast<const char*>(piece.data()), static_cast<std::streamsize>(piece.size_bytes()));
  }
  file.close();
  return std::make_shared<MappedValues>(Bytes::read(scratch / "values", SIZE_MAX).slice(header));
}

std::vector<double> counting_from_one(std::size_t count) {
  std::vector<double> values(count);
  std::iota(values.begin(), values.end(), 1.0);
  return values;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mapped_values)

BOOST_AUTO_TEST_CASE(a_window_gives_every_row_once_with_its_holes) {
  const std::vector<double> values = counting_from_one(300'000);
  const auto file = mapped_copy_of(values);
  const double* end = file->values().data() + values.size();
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const auto length = random.among<std::size_t>({1, 7, 500, 9000, 40'000});
    const std::size_t rows = 1 + random.below(values.size() / length);
    const std::size_t hole = random.below(2 * length);
    const std::size_t spacing = length + 1 + random.below(5 * length);
    std::vector<double> expected(values.end() - static_cast<std::ptrdiff_t>(rows * length), values.end());
    for (std::size_t k = hole; k < expected.size(); k += spacing) expected[k] = 0;

    std::vector<double> seen;
    std::size_t misplaced = 0;
    BlockReader({file.get(), end})
        .read({end - rows * length, rows, length}, hole, spacing, [&](RowBlock part, std::size_t row) {
          misplaced +=
              row * length != seen.size() || (part.values < end && part.values >= end - values.size());
          seen.insert(seen.end(), part.values, part.values + part.rows * part.length);
        });
    BOOST_TEST(misplaced == 0U);
    BOOST_TEST((seen == expected));
  }
}

BOOST_AUTO_TEST_CASE(a_window_leaves_what_is_not_in_a_file_where_it_is) {
  const std::vector<double> values = counting_from_one(100);
  const auto file = mapped_copy_of(values);
  BOOST_TEST(FileWindow(file.get(), file->values().data() + 100).fetch(values.data(), 10) == values.data());

  const MappedValues buffer{Bytes{std::string(800, '\0')}};
  const double* first = buffer.values().data();
  BOOST_TEST(FileWindow(&buffer, first + 100).fetch(first, 10) == first);
}

BOOST_AUTO_TEST_CASE(passes_over_a_large_file_give_the_bits_of_passes_over_memory) {
  constexpr std::size_t n = 168;
  Random random(2);
  std::vector<double> values(n * n * n);
  for (double& value : values) value = random.between(0, 1);
  arma::vec x(n);
  for (double& entry : x) entry = random.between(0.2, 1);
  for (const Layout layout : {Layout::row_major, Layout::column_major}) {
    arma::vec expected;
    Jacobian<double> expected_derivative;
    DenseTensor({{n, n, n}, layout, values}).linearize(x, expected, expected_derivative);

    const auto file = mapped_copy_of(values);
    const DenseTensor tensor({{n, n, n}, layout, file->values(), file});
    // The first passes may copy, and the later ones never do.
    for (int pass = 0; pass < 6; ++pass) {
      arma::vec y;
      Jacobian<double> derivative;
      tensor.linearize(x, y, derivative);
      BOOST_TEST(arma::approx_equal(y, expected, "absdiff", 0));
      BOOST_TEST(arma::approx_equal(derivative.dense(), expected_derivative.dense(), "absdiff", 0));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
