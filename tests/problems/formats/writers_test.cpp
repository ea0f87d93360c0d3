// Files from the real writers. make_files.py says what each holds.

#include "tests/problems/formats/reading.hpp"

namespace continuo::formats::test {
namespace {

double sample_value(Index number) { return (number + 1) % 5 == 0 ? 0 : number + 1; }

Entries sample_tensor() {
  Entries entries;
  for (Index k = 0; k < 27; ++k) {
    if (sample_value(k) != 0) entries[{k / 9, k / 3 % 3, k % 3}] = sample_value(k);
  }
  return entries;
}

/// M + mirror * M'.
Entries sample_matrix(double mirror = 0) {
  Entries entries;
  for (Index k = 0; k < 9; ++k) {
    const double value = sample_value(k) + mirror * sample_value(k % 3 * 3 + k / 3);
    if (value != 0) entries[{k / 3, k % 3}] = value;
  }
  return entries;
}

Entries sample_pattern() {
  Entries entries = sample_matrix();
  for (auto& entry : entries) entry.second = 1;
  return entries;
}

void check_files(std::string_view prefix, std::size_t count, const Entries& expected) {
  std::size_t found = 0;
  for (const auto& file : std::filesystem::directory_iterator{files}) {
    if (!file.path().filename().string().starts_with(prefix)) continue;
    ++found;
    BOOST_TEST_CONTEXT(file.path().filename()) {
      TensorInput input;
      BOOST_TEST_REQUIRE(refusal([&] { input = read_file(file.path(), {}); }) == "it was accepted");
      BOOST_TEST((entries_of(input) == expected));
      BOOST_TEST(input.warnings.empty());
    }
  }
  BOOST_TEST(found >= count);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(writers)

BOOST_AUTO_TEST_CASE(every_writer_gives_the_same_tensor) { check_files("tensor_", 45, sample_tensor()); }

BOOST_AUTO_TEST_CASE(every_writer_gives_the_same_matrix) {
  check_files("matrix_", 15, sample_matrix());
  check_files("symmetric_", 2, sample_matrix(1));
  check_files("skew_", 2, sample_matrix(-1));
  check_files("pattern", 1, sample_pattern());
  check_files("bool", 1, sample_pattern());
  BOOST_TEST((entries_of(read_file(files / "grid.txt", {.format = Format::grid})) == sample_matrix()));
}

BOOST_AUTO_TEST_CASE(octave_has_types_of_its_own) {
  const auto variable = [](const char* name) {
    return entries_of(read_file(files / "special.txt", {.variable = name}));
  };
  BOOST_TEST((variable("D") == Entries{{{0, 0}, 1}, {{1, 1}, 2}, {{2, 2}, 3}}));
  BOOST_TEST((variable("P") == Entries{{{1, 0}, 1}, {{2, 1}, 1}, {{0, 2}, 1}}));
  BOOST_TEST((variable("B") == sample_pattern()));
}

BOOST_AUTO_TEST_CASE(content_decides_the_format_where_there_is_no_name) {
  for (const char* name :
       {"tensor_fortran.npy", "tensor_deflated.npz", "tensor_octave_v7.mat", "tensor_v73_sptensor.mat",
        "tensor_octave_text.mat", "tensor_toolbox_dense.tns", "tensor_savetxt.csv"}) {
    BOOST_TEST((entries_of(read("-", content_of(name))) == sample_tensor()), name);
  }
}

BOOST_AUTO_TEST_CASE(doubles_are_not_copied) {
  for (const char* name : {"tensor_little_f8.npy", "tensor_fortran.npy"}) {
    const Bytes bytes = Bytes::read(files / name);
    const auto values = std::get<DenseArray>(read_npy(bytes, name).data).values;
    BOOST_TEST(
        (reinterpret_cast<const char*>(values.data() + 27) == bytes.view().data() + bytes.view().size()));
  }
}

BOOST_AUTO_TEST_CASE(several_arrays_need_a_choice) {
  const std::string two = content_of("two.npz");
  check_refused("two.npz", two, "'A' (3 x 3 x 3), 'M' (3 x 3); say which with --problem.variable");
  check_refused("two.npz", two, "found no array 'B'", {.variable = "B"});
  BOOST_TEST((entries_of(read("two.npz", two, {.variable = "M"})) == sample_matrix()));
  BOOST_TEST(
      (entries_of(read_file(files / "tensor_scipy_field.mat", {.variable = "s.A"})) == sample_tensor()));
  check_refused("a.mat", content_of("tensor_scipy.mat"), "has the type 'char'", {.variable = "note"});
}

BOOST_AUTO_TEST_CASE(complex_arrays_are_refused) {
  for (const char* name : {"complex.npy", "complex.mat"})
    check_refused(name, content_of(name), "entries are complex");
}

BOOST_AUTO_TEST_CASE(no_truncated_file_is_misread) {
  for (const char* name :
       {"tensor_big_f4.npy", "tensor_deflated.npz", "tensor_scipy_sptensor.mat", "tensor_octave_v7.mat",
        "tensor_zero_based.tns.gz", "tensor_v73.mat", "matrix_scipy_v4.mat", "matrix_scipy_v4_sparse.mat"}) {
    const std::string whole = content_of(name);
    for (std::size_t length = 2; length < whole.size(); length += 1 + whole.size() / 60) {
      BOOST_TEST(refusal([&] { read(name, whole.substr(0, length)); }) != "it was accepted",
                 name << " cut to " << length);
    }
  }
}

BOOST_AUTO_TEST_CASE(checksums_are_tested) {
  std::string archive = content_of("tensor_stored.npz");
  archive[300] ^= 1;
  check_refused("a.npz", archive, "damaged");
  std::string mat = content_of("matrix_octave_v7.mat");
  mat.back() ^= 1;
  check_refused("a.mat", mat, "damaged");
}

BOOST_AUTO_TEST_CASE(expansion_is_limited) {
  for (const char* name : {"tensor_deflated.npz", "tensor_octave_v7.mat", "tensor_octave_v7_sptensor.mat",
                           "tensor_zero_based.tns.gz"}) {
    check_refused(name, content_of(name), "past the limit of 100 bytes", {.expansion_limit = 100});
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::formats::test
