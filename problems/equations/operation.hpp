#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace continuo::expression {

// clang-format off
enum class Operation : std::uint8_t {
  constant, variable,
  // Of two arguments. `chain` is the chain rule's product, in which an exact zero wins over infinity.
  add, subtract, multiply, chain, divide, power, atan2, hypot, min, max,
  // Of one.
  negate, abs, sign, heaviside, sqrt, cbrt, exp, expm1, log, log1p, log2, log10,
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, sech, asinh, acosh, atanh, erf, erfc,
};
// clang-format on

constexpr int arity(Operation operation) {
  if (operation < Operation::add) return 0;
  return operation < Operation::negate ? 2 : 1;
}

/// The operation's value, which is NaN where it is undefined. An operation of one argument ignores b.
double evaluate(Operation operation, double a, double b);

/// The operation that users call by this name.
std::optional<Operation> find_function(std::string_view name);
std::vector<std::string> function_names();

}  // namespace continuo::expression
