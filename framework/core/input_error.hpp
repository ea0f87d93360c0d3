#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace continuo {

/// Where a piece of input came from: a file or a flag, with a 1-based line and column where known.
struct Place {
  std::string source{};
  std::size_t line = 0;
  std::size_t column = 0;
};

/// "source:line:column", without the parts that are unknown.
std::string to_string(const Place& place);

/// A fault in the call, the configuration or an input file. Numerical failures are values, never exceptions.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : InputError(Place{}, cause) {}
  InputError(Place place, std::string cause);

  const Place& place() const { return place_; }
  const std::string& cause() const { return cause_; }

 private:
  Place place_;
  std::string cause_;
};

}  // namespace continuo
