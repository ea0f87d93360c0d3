#include "problems/equations/operation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace continuo::expression {
namespace {

struct NamedFunction {
  std::string_view name;
  Operation operation;
};

constexpr auto named_functions = std::to_array<NamedFunction>({
    {"abs", Operation::abs},     {"sign", Operation::sign},   {"heaviside", Operation::heaviside},
    {"min", Operation::min},     {"max", Operation::max},     {"pow", Operation::power},
    {"sqrt", Operation::sqrt},   {"cbrt", Operation::cbrt},   {"hypot", Operation::hypot},
    {"exp", Operation::exp},     {"expm1", Operation::expm1}, {"log", Operation::log},
    {"ln", Operation::log},      {"log1p", Operation::log1p}, {"log2", Operation::log2},
    {"log10", Operation::log10}, {"sin", Operation::sin},     {"cos", Operation::cos},
    {"tan", Operation::tan},     {"asin", Operation::asin},   {"acos", Operation::acos},
    {"atan", Operation::atan},   {"atan2", Operation::atan2}, {"sinh", Operation::sinh},
    {"cosh", Operation::cosh},   {"tanh", Operation::tanh},   {"sech", Operation::sech},
    {"asinh", Operation::asinh}, {"acosh", Operation::acosh}, {"atanh", Operation::atanh},
    {"erf", Operation::erf},     {"erfc", Operation::erfc},
});

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

double signum(double a) { return a == 0 || std::isnan(a) ? a : std::copysign(1.0, a); }

}  // namespace

double evaluate(Operation operation, double a, double b) {
  switch (operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::chain: return a == 0 || b == 0 ? 0 : a * b;
    case Operation::divide: return a / b;
    case Operation::power: return std::pow(a, b);
    case Operation::atan2: return std::atan2(a, b);
    case Operation::hypot: return std::hypot(a, b);
    case Operation::min: return std::isunordered(a, b) ? undefined : std::min(a, b);
    case Operation::max: return std::isunordered(a, b) ? undefined : std::max(a, b);
    case Operation::negate: return -a;
    case Operation::abs: return std::abs(a);
    case Operation::sign: return signum(a);
    case Operation::heaviside: return (1 + signum(a)) / 2;
    case Operation::sqrt: return std::sqrt(a);
    case Operation::cbrt: return std::cbrt(a);
    case Operation::exp: return std::exp(a);
    case Operation::expm1: return std::expm1(a);
    case Operation::log: return std::log(a);
    case Operation::log1p: return std::log1p(a);
    case Operation::log2: return std::log2(a);
    case Operation::log10: return std::log10(a);
    case Operation::sin: return std::sin(a);
    case Operation::cos: return std::cos(a);
    case Operation::tan: return std::tan(a);
    case Operation::asin: return std::asin(a);
    case Operation::acos: return std::acos(a);
    case Operation::atan: return std::atan(a);
    case Operation::sinh: return std::sinh(a);
    case Operation::cosh: return std::cosh(a);
    case Operation::tanh: return std::tanh(a);
    case Operation::sech: return 1 / std::cosh(a);
    case Operation::asinh: return std::asinh(a);
    case Operation::acosh: return std::acosh(a);
    case Operation::atanh: return std::atanh(a);
    case Operation::erf: return std::erf(a);
    case Operation::erfc: return std::erfc(a);
    case Operation::constant:
    case Operation::variable: break;
  }
  return undefined;
}

std::optional<Operation> find_function(std::string_view name) {
  for (const auto& function : named_functions) {
    if (function.name == name) return function.operation;
  }
  return std::nullopt;
}

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  names.reserve(named_functions.size());
  for (const auto& function : named_functions) names.emplace_back(function.name);
  return names;
}

}  // namespace continuo::expression
