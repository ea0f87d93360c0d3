#include "tests/problems/spectra/fixture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "problems/builtin_modules.hpp"
#include "problems/spectra/random.hpp"

namespace continuo::test {

void Entries::set_symmetric(std::vector<int> indices, double value) {
  std::ranges::sort(indices);
  do {
    values[indices] = value;
  } while (std::next_permutation(indices.begin(), indices.end()));
}

std::vector<Complex> Entries::contract(const std::vector<Complex>& x) const {
  std::vector<Complex> y(x.size());
  for (const auto& [indices, value] : values) {
    Complex term = value;
    for (std::size_t k = 1; k < indices.size(); ++k) term *= x[static_cast<std::size_t>(indices[k] - 1)];
    y[static_cast<std::size_t>(indices[0] - 1)] += term;
  }
  return y;
}

Entries tabulate(int order, int dimension, const std::function<double(const std::vector<int>&)>& entry) {
  Entries tensor{order, dimension};
  for (std::vector<int> indices(static_cast<std::size_t>(order), 1); indices[0] <= dimension;) {
    tensor.values[indices] = entry(indices);
    std::size_t k = indices.size() - 1;
    while (++indices[k] > dimension && k > 0) indices[k--] = 1;
  }
  return tensor;
}

Entries diagonal_tensor(int order, const std::vector<double>& diagonal) {
  Entries tensor{order, 0};
  for (const double value : diagonal)
    tensor.values[std::vector<int>(static_cast<std::size_t>(order), ++tensor.dimension)] = value;
  return tensor;
}

Entries random_tensor(int order, int dimension, std::uint64_t seed, bool symmetric, double low) {
  spectra::Random random{seed};
  std::map<std::vector<int>, double> drawn;
  return tabulate(order, dimension, [&](std::vector<int> indices) {
    if (symmetric) std::ranges::sort(indices);
    return drawn.try_emplace(indices, random.uniform(low, 1)).first->second;
  });
}

Result solve(const std::string& module, const Entries& tensor, const Keys& keys, const Services& services) {
  static const Registry registry = [] {
    Registry filled;
    register_builtin_strategies(filled);
    register_builtin_modules(filled);
    return filled;
  }();
  Settings settings;
  std::string shape;
  for (int k = 0; k < tensor.order; ++k) shape += fmt::format("{} ", tensor.dimension);
  if (!shape.empty()) settings.set("tensor.shape", shape);
  for (const auto& [indices, value] : tensor.values) {
    std::string name = "tensor.a";
    for (const int index : indices) name += fmt::format(" {}", index);
    settings.set(name, fmt::format("{}", value));
  }
  for (const auto& [name, value] : keys) settings.set(name, value);
  registry.module(module).defaults(settings);

  Progress silent;
  Checkpoints none;
  Communicator alone;
  Run run{settings,
          registry,
          services.progress != nullptr ? *services.progress : silent,
          services.checkpoints != nullptr ? *services.checkpoints : none,
          services.communicator != nullptr ? *services.communicator : alone,
          services.stop,
          services.check_derivatives};
  return registry.module(module).run(run);
}

std::string refusal(const std::string& module, const Entries& tensor, const Keys& keys) {
  try {
    solve(module, tensor, keys);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

Complex number(const Json& json) {
  return json.is_array() ? Complex{json.at(0).get<double>(), json.at(1).get<double>()} : json.get<double>();
}

std::vector<Complex> numbers(const Json& json) {
  std::vector<Complex> values;
  for (const Json& entry : json) values.push_back(number(entry));
  return values;
}

void expect_eigenvalues(const Result& result, const std::vector<double>& expected, double tolerance) {
  BOOST_TEST((result.status == Status::ok), result.message);
  const Json& pairs = result.fields.at("eigenpairs");
  BOOST_TEST_REQUIRE(pairs.size() == expected.size(), pairs.dump());
  for (std::size_t k = 0; k < expected.size(); ++k) {
    const double found = pairs[k].at("eigenvalue");
    BOOST_TEST(std::abs(found - expected[k]) <= tolerance, found << " is not " << expected[k]);
  }
}

double worst_residual(const std::string& module, const Entries& tensor, const Result& result) {
  double worst = 0;
  for (const char* list : {"eigenpairs", "complex_eigenpairs"}) {
    for (const Json& pair : result.fields.at(list)) {
      const std::vector<Complex> x = numbers(pair.at("vector"));
      const std::vector<Complex> y = tensor.contract(x);
      double size = 0;
      for (const Complex entry : x) size = std::max(size, std::abs(entry));
      for (std::size_t i = 0; i < x.size(); ++i) {
        const Complex side = module == "z_eigen" ? x[i] : std::pow(x[i], tensor.order - 1);
        const double defect =
            std::abs(y[i] - number(pair.at("eigenvalue")) * side) / std::pow(size, tensor.order - 1);
        if (!(defect <= worst)) worst = defect;
      }
    }
  }
  return worst;
}

}  // namespace continuo::test
