#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "drivers/process/process.hpp"

namespace continuo {
namespace {

using Words = std::vector<std::string>;
using nlohmann::json;

const std::string plain_program = CONTINUO_BINARY_DIR "/bin/continuo";
const std::string mpi_program = CONTINUO_BINARY_DIR "/bin/continuo-mpi";
const std::string samples = CONTINUO_SOURCE_DIR "/tests/problems/formats/files/";

Words operator+(Words front, const Words& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

/// Open MPI on this machine alone: shared memory and loopback, and no remote launcher.
process::Finished launch(const Words& words) {
  Words mpirun{CONTINUO_MPIEXEC, "--quiet", "--oversubscribe", "--allow-run-as-root"};
  for (const Words& setting : std::vector<Words>{{"pml", "ob1"},
                                                 {"btl", "self,vader"},
                                                 {"oob_tcp_if_include", "lo"},
                                                 {"plm", "isolated"},
                                                 {"odls_base_sigkill_timeout", "0"}}) {
    mpirun = mpirun + Words{"--mca"} + setting;
  }
  return process::run({mpirun + Words{"--bind-to", "none", "--timeout", "120"} + words});
}

process::Finished on_ranks(int ranks, const Words& words) {
  return launch(Words{"-n", std::to_string(ranks), mpi_program} + words);
}

json result_of(const process::Finished& finished) {
  BOOST_TEST_REQUIRE(finished.status == 0, finished.err);
  return json::parse(finished.out);
}

/// Calls `compare` with the result on 1, 2 and 3 ranks and that of the plain program.
template <class Compare>
void compare_with_plain(const Words& words, Compare compare) {
  const json plain = result_of(process::run({Words{plain_program, "--json"} + words}));
  for (const int ranks : {1, 2, 3}) {
    BOOST_TEST_CONTEXT(fmt::format("{} on {} ranks", fmt::join(words, " "), ranks)) {
      compare(result_of(on_ranks(ranks, Words{"--json"} + words)), plain);
    }
  }
}

void check_perron(const Words& words) {
  compare_with_plain(Words{"perron"} + words, [](const json& shared, const json& plain) {
    const std::vector<double> bracket = shared["bracket"];
    const std::vector<double> expected = plain["bracket"];
    BOOST_TEST((bracket[0] <= expected[1] && expected[0] <= bracket[1]));
    BOOST_TEST(bracket[1] - bracket[0] <= 1e-10 * bracket[1]);
    BOOST_TEST(
        (shared["labels"] == plain["labels"] && shared["weakly_irreducible"] == plain["weakly_irreducible"]));
    for (std::size_t i = 0; i < plain["vector"].size(); ++i) {
      BOOST_TEST(std::abs(shared["vector"][i].get<double>() - plain["vector"][i].get<double>()) < 1e-8);
    }
  });
}

/// A cubical .npy file whose entries are 1 + k % 7 in memory order, but for the last.
template <class Number>
void write_npy(const std::filesystem::path& path, std::size_t order, std::size_t n, Number last = 1) {
  std::string header = fmt::format("{{'descr': '=f{}', 'fortran_order': False, 'shape': ({})}}",
                                   sizeof(Number), fmt::join(std::vector(order, n), ", "));
  header.resize(117, ' ');
  std::ofstream file{path, std::ios::binary};
  file << std::string_view{"\x93NUMPY\1\0\x76\0", 10} << header << '\n';
  std::vector<Number> slice(static_cast<std::size_t>(std::pow(n, order - 1)) + 7);
  for (std::size_t k = 0; k < slice.size(); ++k) slice[k] = static_cast<Number>(1 + k % 7);
  const std::size_t length = slice.size() - 7;
  for (std::size_t i = 0; i < n; ++i) {
    Number* values = &slice[i * length % 7];
    if (i + 1 == n) values[length - 1] = last;
    file.write(reinterpret_cast<const char*>(values), static_cast<std::streamsize>(length * sizeof(Number)));
  }
}

void check_one_message(const process::Finished& finished, const std::string& cause) {
  BOOST_TEST(finished.status == 2);
  BOOST_TEST(finished.out.empty());
  BOOST_TEST((finished.err.find(cause) != std::string::npos), finished.err);
  BOOST_TEST(finished.err.find("error") == finished.err.rfind("error"), finished.err);
}

}  // namespace

BOOST_AUTO_TEST_CASE(dense_slabs_agree_with_the_plain_program) {
  check_perron({samples + "tensor_little_f8.npy"});
  check_perron({samples + "tensor_big_f4.npy", "--problem.method=nqz"});
  check_perron({samples + "tensor_fortran.npy", "--problem.method=paper"});
}

BOOST_AUTO_TEST_CASE(entries_and_edges_agree_with_the_plain_program) {
  const process::Scratch scratch;
  check_perron({scratch.write("reducible.tns", "1 2 2 1\n2 1 1 4\n3 1 2 1\n3 4 4 1\n4 3 3 1\n5 5 5 1\n")});
  // Along the tail, the vector falls far below the smallest double.
  std::string edges = "lone pair\n";
  for (int i = 0; i < 20; ++i) edges += fmt::format("0 a{} b{} \n", i, i % 3);
  for (int i = 0; i < 900; i += 2) edges += fmt::format("{} {} {}\n", i, i + 1, i + 2);
  check_perron({scratch.write("tail.edges", edges)});
}

BOOST_AUTO_TEST_CASE(paths_are_shared) {
  compare_with_plain({"z_eigen", samples + "tensor_little_f8.npy", "--problem.find=all"},
                     [](const json& shared, const json& plain) {
                       BOOST_TEST((shared["paths"] == plain["paths"] && !plain["eigenpairs"].empty()));
                       BOOST_TEST_REQUIRE(shared["eigenpairs"].size() == plain["eigenpairs"].size());
                       for (std::size_t k = 0; k < plain["eigenpairs"].size(); ++k) {
                         BOOST_TEST(shared["eigenpairs"][k]["eigenvalue"].get<double>() ==
                                        plain["eigenpairs"][k]["eigenvalue"].get<double>(),
                                    boost::test_tools::tolerance(1e-10));
                       }
                     });
}

BOOST_AUTO_TEST_CASE(the_runs_of_a_sweep_are_shared) {
  const process::Scratch scratch;
  const auto sweep = scratch.write(
      "sweep.ini", "[problem]\ntype = perron\ninput = random\n[sweep]\nproblem.dimension = 2, 3, 4, 5\n");
  compare_with_plain({"run", sweep}, [](const json& shared, const json& plain) {
    BOOST_TEST_REQUIRE(shared.at("runs").size() == 4U);
    for (std::size_t k = 0; k < 4; ++k)
      BOOST_TEST((shared["runs"][k].at("answer") == plain["runs"][k].at("answer")));
  });
}

BOOST_AUTO_TEST_CASE(an_error_on_any_rank_ends_all_with_one_message) {
  const process::Scratch scratch;
  write_npy<double>(scratch / "negative.npy", 3, 6, -1);
  check_one_message(on_ranks(3, {"perron", scratch / "negative.npy"}), "(5, 5, 5) is negative");
  check_one_message(on_ranks(3, {"perron", scratch / "absent.npy"}), "cannot open");
  const std::string good = samples + "tensor_little_f8.npy";
  check_one_message(on_ranks(2, {"perron", good, "--output.result", scratch / "absent" / "result.json"}),
                    "absent");
  write_npy<double>(scratch / "other.npy", 3, 6);
  check_one_message(launch({"-n", "1", mpi_program, "perron", good, ":", "-n", "1", mpi_program, "perron",
                            scratch / "other.npy"}),
                    "the same file");
}

BOOST_AUTO_TEST_CASE(each_of_two_ranks_holds_about_half_the_tensor) {
  const process::Scratch scratch;
  write_npy<double>(scratch / "large.npy", 4, 100);
  const process::Finished finished = on_ranks(2, {"perron", scratch / "large.npy", "--json"});
  // Every row sums to 4 * 100^3, to within a few entries.
  BOOST_TEST(result_of(finished)["eigenvalue"].get<double>() == 4e6, boost::test_tools::tolerance(1e-5));
  BOOST_TEST_MESSAGE("peak: " << finished.peak_bytes);
  // The peak is that of the largest process under mpirun.
  BOOST_TEST(finished.peak_bytes >= 0.5 * 8e8);
  BOOST_TEST(finished.peak_bytes <= 0.65 * 8e8);
}

BOOST_AUTO_TEST_CASE(the_plain_program_does_not_load_mpi) {
  const std::string libraries = process::run({{"ldd", plain_program}}).out;
  BOOST_TEST((libraries.find("libcontinuo_problems") != std::string::npos));
  for (const char* name : {"libmpi", "libmatio", "libhdf5", "libzip"})
    BOOST_TEST((libraries.find(name) == std::string::npos), name);
}

}  // namespace continuo
