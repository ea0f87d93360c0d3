#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "framework/config/module.hpp"

namespace continuo::test {

/// A small tensor, with its own plain arithmetic to check results against. Indices start at 1.
struct Entries {
  int order = 0;
  int dimension = 0;
  std::map<std::vector<int>, double> values{};

  /// Sets the entry and its permutations.
  void set_symmetric(std::vector<int> indices, double value);
  /// A x^(m-1)
  std::vector<Complex> contract(const std::vector<Complex>& x) const;
};

Entries tabulate(int order, int dimension, const std::function<double(const std::vector<int>&)>& entry);
Entries diagonal_tensor(int order, const std::vector<double>& diagonal);
/// Entries in (low, 1).
Entries random_tensor(int order, int dimension, std::uint64_t seed, bool symmetric, double low = -1);

using Keys = std::map<std::string, std::string>;

/// What a driver would lend to the module.
struct Services {
  Checkpoints* checkpoints = nullptr;
  Communicator* communicator = nullptr;
  Progress* progress = nullptr;
  std::stop_token stop{};
  bool check_derivatives = false;
};

/// Runs a module on the tensor, or on problem.input if the tensor has no order.
Result solve(const std::string& module, const Entries& tensor, const Keys& keys = {},
             const Services& services = {});
/// The message of the InputError that `solve` throws; empty if it throws none.
std::string refusal(const std::string& module, const Entries& tensor, const Keys& keys = {});

Complex number(const Json& json);
std::vector<Complex> numbers(const Json& json);
void expect_eigenvalues(const Result& result, const std::vector<double>& expected, double tolerance = 1e-11);
/// The largest relative residual over the real and complex pairs.
double worst_residual(const std::string& module, const Entries& tensor, const Result& result);

}  // namespace continuo::test
