#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace continuo {

enum class ValueType { flag, integer, real, reals, text, path, choice };

/// The values that a number may take. Whatever they are, it must be finite unless a bound is infinity itself.
struct Bounds {
  double low = std::numeric_limits<double>::lowest();
  double high = std::numeric_limits<double>::max();
  bool excludes_low = false;
};

inline constexpr Bounds positive{.low = 0, .excludes_low = true};
inline constexpr Bounds nonnegative{.low = 0};

/// A configuration key. Parsing, `describe`, `init` and the reference page all come from this declaration.
struct KeyInfo {
  /// "section.key", in lower case.
  std::string name{};
  ValueType type = ValueType::text;
  /// The default as a user would type it; empty if the key is unset by default.
  std::string fallback{};
  std::string help{};
  Bounds bounds{};
  std::vector<std::string> choices{};
};

template <class T>
constexpr ValueType value_type_of() {
  if constexpr (std::is_same_v<T, bool>) return ValueType::flag;
  if constexpr (std::is_same_v<T, std::int64_t>) return ValueType::integer;
  if constexpr (std::is_same_v<T, double>) return ValueType::real;
  if constexpr (std::is_same_v<T, std::vector<double>>) return ValueType::reals;
  if constexpr (std::is_same_v<T, std::filesystem::path>) return ValueType::path;
  return ValueType::text;
}

/// A key of type bool, std::int64_t, double, std::vector<double>, std::string or std::filesystem::path.
template <class T>
struct Key : KeyInfo {
  Key(std::string name, std::string fallback, std::string help, Bounds bounds = {})
      : KeyInfo{std::move(name), value_type_of<T>(), std::move(fallback), std::move(help), bounds} {}
};

/// A key whose words stand for the values of an enum.
template <class Enum>
struct Choice : KeyInfo {
  Choice(std::string name, std::string fallback, std::string help,
         const std::vector<std::pair<std::string, Enum>>& meanings)
      : KeyInfo{std::move(name), ValueType::choice, std::move(fallback), std::move(help)} {
    for (const auto& [word, value] : meanings) {
      choices.push_back(word);
      values.push_back(value);
    }
  }

  std::vector<Enum> values;
};

}  // namespace continuo
