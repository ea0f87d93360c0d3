#include <fmt/format.h>

#include <random>

#include "tests/problems/formats/reading.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): the inner one is the suite's macro.
namespace continuo::formats::test {

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(as_people_save_them) {
  const Entries expected{{{0, 1, 1}, 0.5}, {{1, 0, 0}, 0.001}};
  for (const char* text :
       {"1 2 2 0.5\n2 1 1 1e-3\n", "0 1 1 .5\r\n1 0 0 1D-3", "1\t2\t2\t0.5\r2\t1\t1\t+0.001\r",
        "# comment\n\n 1  2 2 0.5 # one\n% more\n2.0 1e0 1 0.001\n",
        "i,j,k,value\n1,2,2,0.5\n,,,\n2,1,1,0.001,\n", "Tensor of 2024\nI;J;K;Wert\n1;2;2;0,5\n2;1;1;0,001\n",
        "1 2 2 0,5\n2 1 1 0,001\n", "\"1\",\"2\",\"2\",\"0,5\"\n\"2\",\"1\",\"1\",\"0,001\"\n",
        "sep=|\n1|2|2|0.5\n2|1|1|0.001\n", ",i,j,k,value\n0,1,2,2,0.5\n1,2,1,1,0.001\n",
        "value,i,j,k\n0.5,1,2,2\n0.001,2,1,1\n", "3 2\n2 2 2\n1 2 2 0.5\n2 1 1 0.001\n",
        "1\u00A02 2 0.5\n2 1 1 1e\u22123\n"}) {
    BOOST_TEST((entries_of(read("a.tns", text)) == expected), text);
  }
}

BOOST_AUTO_TEST_CASE(a_heading_says_what_the_columns_hold) {
  for (const char* text : {"value,k,j,i\n5,3,2,1\n", "mode2,mode1,mode3,value\n2,1,3,5\n",
                           "i,j,k,value,remark\n1,2,3,5,new\n", "i,j,k,value,remark\n1,2,3,5\n",
                           "i,j,time,value\n1,2,3,5\n", "\"i\" \"j\" \"k\" \"value\"\n\"1\" 1 2 3 5\n"}) {
    BOOST_TEST((entries_of(read("a.csv", text)) == Entries{{{0, 1, 2}, 5}}), text);
  }
  check_warns(read("a.csv", "col,row,value\n1,2,5\n"), "'row' first");
  check_refused("a.csv", "i,j,k\n1,1,2\n", "names only indices");
}

BOOST_AUTO_TEST_CASE(random_entries_come_back_exactly) {
  std::mt19937 random{1};
  for (std::size_t order = 2; order <= 6; ++order) {
    Entries expected;
    std::string text;
    for (int k = 0; k < 500; ++k) {
      std::vector<Index> position(order);
      for (Index& index : position) index = static_cast<Index>(random() % 5);
      const double value = std::exp(std::normal_distribution{0.0, 30.0}(random));
      expected[position] += value;
      text += fmt::format("{} {}\n", fmt::join(position, k % 7 == 0 ? "  " : " "), value);
    }
    const TensorInput input = read("a.tns", text);
    BOOST_TEST((entries_of(input) == expected));
    check_warns(input, "duplicates were summed");
  }
}

BOOST_AUTO_TEST_CASE(faults_name_the_line_and_the_cause) {
  check_refused("a.tns", "1 2 2 1\n\n2 1 1 -3\n", "a.tns:3: the value -3 is negative",
                {.signs = Signs::nonnegative});
  check_refused("a.tns", "1 2 2 1\n2 1 1 Inf\n", "a.tns:2: the value 'Inf' is not finite");
  check_refused("a.tns", "1 2 2 1\n2 1 3\n", "a.tns:2: expected 4 columns");
  check_refused("a.tns", "1 2 2 1\n2 1.5 1 3\n",
                "a.tns:2: the index '1.5' in column 2 is not a whole number");
  check_refused("a.tns", "1 2 2 x\n2 1 1 3\n", "a.tns:1: 'x' in column 4 is not a number");
  check_refused("a.tns", "1 2 2 1\n1 1 5000000000 3\n", "a.tns:2: the index '5000000000' is too large");
  check_refused("a.tns", "# nothing\n", "empty");
  check_refused("a.tns", "1 2 2 1\n0 1 1 3\n", "a.tns:2: found an index 0", {.index_base = 1});
  check_refused("a.tns", "sptensor\n2\n2 2\n1\n1 3 1\n", "a.tns:5: the index 3 of mode 2 is outside");
}

BOOST_AUTO_TEST_CASE(a_header_cannot_promise_more_than_the_file_holds) {
  check_refused("a.tns", "tensor\n3\n70000 70000 70000\n1\n", "truncated");
  check_refused("a.tns", "sptensor\n2\n2 2\n99999999999\n1 2 1\n", "truncated");
  check_refused("a.mtx", "%%MatrixMarket matrix array real symmetric\n9000000 9000000\n1\n", "truncated");
  check_refused("a.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n", "truncated");
  check_refused("a.mat", "# name: A\n# type: matrix\n# rows: 900000\n# columns: 900000\n1\n", "truncated");
  check_refused("a.hgr", "1 90000000\n1 2\n", "too large");
  check_refused("a.tns", "tensor\n2\n1 1\n1\n2\n", "a.tns:5: the header promises 1 values");
}

BOOST_AUTO_TEST_CASE(a_doubt_names_the_option_that_settles_it) {
  check_refused("a.txt", "1 2 2 0.5\n2 1 1 4\n", "--problem.format=tns");
  check_refused("a.csv", "1,2,3\n2,3,4\n", "--problem.format=edges");
  check_refused("a.csv", "1,1,2\n2,3,4\n3,1,1\n", "--problem.format=grid");
  check_refused("a.tns", "1 2 1,234\n2 1 5\n", "--problem.decimal");
  BOOST_TEST(entries_of(read("a.tns", "1 2 1,234\n", {.decimal = DecimalMark::point})).begin()->second ==
             1234);
  BOOST_TEST(entries_of(read("a.tns", "1 2 1,234\n", {.decimal = DecimalMark::comma})).begin()->second ==
             1.234);
  const std::string matrix = "matrix\n2\n2 2\n0\n7\n0\n0\n";
  check_refused("a.tns", matrix, "--problem.layout");
  BOOST_TEST((entries_of(read("a.tns", matrix, {.layout = Layout::column_major})) == Entries{{{1, 0}, 7}}));
  BOOST_TEST((entries_of(read("a.tns", matrix, {.layout = Layout::row_major})) == Entries{{{0, 1}, 7}}));
}

BOOST_AUTO_TEST_CASE(clear_rows_need_no_option) {
  BOOST_TEST(read("a.csv", "1,2,2,5\n2,1,1,4\n").format == "table");
  BOOST_TEST(read("a.txt", "i j k value\n1 2 3 5\n").format == "table");
  BOOST_TEST(read("a.csv", "0.5,0.25\n0.5,0.75\n").format == "grid");
  BOOST_TEST(read("a.txt", "1 2\n2 3\n3 1\n").format == "edges");
  BOOST_TEST(read("a.txt", "ann bob cy\nbob di\n").format == "edges");
  BOOST_TEST(read("a.txt", "1 2 3\n2 3\n1 2 3 4\n").format == "edges");
  BOOST_TEST(read("a.txt", "1 2 3 0.5\n", {.weights = Weights::last}).format == "edges");
}

BOOST_AUTO_TEST_CASE(one_triangle_stands_for_a_symmetric_tensor) {
  const Entries expected{{{0, 0, 0}, 4}, {{0, 1, 1}, 3}, {{1, 0, 1}, 3}, {{1, 1, 0}, 3}};
  BOOST_TEST((entries_of(read("a.tns", "1 1 1 4\n2 1 2 3\n", {.symmetric = true})) == expected));
  BOOST_TEST((entries_of(read("a.tns", "1 1 1 4\n2 1 2 3\n1 2 2 3\n", {.symmetric = true})) == expected));
  check_refused("a.tns", "2 1 2 3\n1 2 2 4\n", "should be symmetric", {.symmetric = true});
  check_refused("a.tns", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 1\n", "too large", {.symmetric = true});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::formats::test
