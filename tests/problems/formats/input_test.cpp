#include "framework/config/registry.hpp"
#include "problems/tensor/formats/census.hpp"
#include "problems/tensor/formats/inspect.hpp"
#include "problems/tensor/formats/read_input.hpp"
#include "tests/problems/formats/reading.hpp"

namespace continuo::formats::test {
namespace {

using Keys = std::vector<std::pair<std::string, std::string>>;

Settings settings_of(const Keys& keys) {
  Settings settings;
  std::size_t line = 0;
  for (const auto& [name, value] : keys) settings.set({name, value, {"a.ini", ++line}});
  return settings;
}

TensorInput for_solver(const Keys& keys) {
  Progress progress;
  return read_input(settings_of(keys), Signs::nonnegative, progress);
}

Result inspected(const std::string& name) {
  const Registry registry;
  Progress progress;
  Checkpoints checkpoints;
  Communicator communicator;
  const Settings settings = settings_of({{"problem.input", files / name}});
  Run run{settings, registry, progress, checkpoints, communicator};
  return inspect(run);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(input)

BOOST_AUTO_TEST_CASE(a_tensor_can_be_typed) {
  const TensorInput input =
      for_solver({{"tensor.1 2 2", "0.5"}, {"tensor.A(2, 1, 3)", "1/4"}, {"tensor.a_{111}", "1D1"}});
  BOOST_TEST((entries_of(input) == Entries{{{0, 1, 1}, 0.5}, {{1, 0, 2}, 0.25}, {{0, 0, 0}, 10}}));
  BOOST_TEST(shape_text(std::get<CoordinateList>(input.data).shape) == "3 x 3 x 3");
  BOOST_TEST(entries_of(for_solver({{"tensor.a123", "1"}, {"problem.symmetric", "yes"}})).size() == 6U);
}

BOOST_AUTO_TEST_CASE(a_solver_gets_only_what_it_can_solve) {
  const auto refused = [](const Keys& keys) { return refusal([&] { for_solver(keys); }); };
  check_has(refused({{"tensor.shape", "2 x 3 x 4"}, {"tensor.1 1 1", "1"}}),
            "2 x 3 x 4, but an eigenproblem needs equal sides");
  check_has(refused({{"tensor.1 1", "1"}, {"tensor.1 2", "-1"}}), "a.ini:2: the value -1 is negative");
  check_has(refused({{"tensor.1 1", "1"}, {"tensor.1 2 1", "1"}}), "a.ini:2: expected 2 indices");
  check_has(refused({{"problem.input", files / "skew_coordinate.mtx"}}),
            "at (1, 2), the value -2 is negative");
  check_has(refused({{"problem.input", files / "absent.tns"}}), "cannot open");
  check_has(refused({}), "no input");
}

BOOST_AUTO_TEST_CASE(inspect_describes_tensors) {
  for (const char* name : {"tensor_fortran.npy", "tensor_savetxt.tns"}) {
    const Json fields = inspected(name).fields;
    BOOST_TEST(fields["shape"].dump() == "[3,3,3]");
    BOOST_TEST((fields["kind"] == "tensor" && fields["nonzeros"] == 22 && fields["sign"] == "nonnegative"));
    BOOST_TEST(
        (fields["symmetry"] == "none" && fields["components"] == 1 && fields["memory_bytes"] > 22 * 8));
  }
  BOOST_TEST((inspected("symmetric_array.mtx").fields["symmetry"] == "full"));
  BOOST_TEST((inspected("skew_array.mtx").fields["sign"] == "mixed"));
}

BOOST_AUTO_TEST_CASE(inspect_describes_hypergraphs) {
  const Json fields = inspected("hypergraph.hgr").fields;
  BOOST_TEST((fields["kind"] == "hypergraph" && fields["format"] == "hgr" && fields["nodes"] == 4 &&
              fields["edges"] == 3));
  BOOST_TEST(fields["edge_sizes"].dump() == R"({"2":1,"3":2})");
  const auto edges = std::get<EdgeList>(read("a.edges", "1 2 3\n4 5\n3 6\n2 3 1\n7\n").data);
  BOOST_TEST(count_repeated_edges(edges) == 1U);
  BOOST_TEST((count_components(edges).count == 3 && count_components(edges).largest == 4));
}

BOOST_AUTO_TEST_CASE(inspect_accepts_what_cannot_be_solved) {
  const Result complex = inspected("complex.npy");
  BOOST_TEST((complex.fields["format"] == "npy" && complex.fields["shape"].dump() == "[3,3,3]"));
  check_has(complex.warnings.at(0), "complex");
  check_has(inspected("two.npz").warnings.at(0), "'M' (3 x 3)");
}

BOOST_AUTO_TEST_CASE(symmetry_and_components_do_not_depend_on_storage) {
  // Only (0,0,1) and (0,1,0) are nonzero, and then (1,0,0) too.
  for (const double last : {0.0, 1.0}) {
    for (const DenseArray& array :
         {owning_array({2, 2, 2}, Layout::row_major, {0, 1, 1, 0, last, 0, 0, 0}),
          owning_array({2, 2, 2}, Layout::column_major, {0, last, 1, 0, 1, 0, 0, 0})}) {
      const Symmetry expected = last == 0 ? Symmetry::trailing : Symmetry::full;
      BOOST_TEST((symmetry_of(array) == expected && symmetry_of(nonzeros(array, {})) == expected));
      BOOST_TEST(count_components(array).count == (last == 0 ? 2U : 1U));
      BOOST_TEST(count_components(nonzeros(array, {})).count == (last == 0 ? 2U : 1U));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::formats::test
