#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "framework/config/key.hpp"
#include "framework/core/input_error.hpp"

namespace continuo {

/// One `key = value`, as it was written.
struct Setting {
  /// "section.key". The section is in lower case; the key keeps its case.
  std::string name{};
  std::string value{};
  /// Where the value begins.
  Place place{};
  /// The folder against which a relative path is resolved.
  std::filesystem::path folder{};
};

/// A key's value, of any type; std::monostate if it is unset.
using Value = std::variant<std::monostate, bool, std::int64_t, double, std::vector<double>, std::string,
                           std::filesystem::path>;

/// The values of a run's keys. What the user set wins over a module's default, which wins over the key's own.
/// Reading a value that is malformed or out of bounds throws InputError with its place.
class Settings {
 public:
  /// Sets a key as the user would, replacing an earlier value. An empty value restores the default.
  void set(Setting setting);
  void set(std::string name, std::string value) { set(Setting{std::move(name), std::move(value)}); }
  /// Sets a module's default.
  void set_default(const KeyInfo& key, std::string value);

  /// The key's value, or nothing if it is unset and has no default.
  template <class T>
  std::optional<T> find(const Key<T>& key) const {
    auto found = value(key);
    if (auto* typed = std::get_if<T>(&found)) return std::move(*typed);
    return std::nullopt;
  }
  template <class Enum>
  std::optional<Enum> find(const Choice<Enum>& key) const {
    const auto index = find_choice(key);
    return index ? std::optional{key.values[*index]} : std::nullopt;
  }
  /// The key's value. Throws InputError if it has none.
  template <class AnyKey>
  auto operator[](const AnyKey& key) const {
    auto found = find(key);
    if (!found) throw missing(key);
    return *std::move(found);
  }

  bool set_by_user(const KeyInfo& key) const;
  /// Where the key was set, for an error about its value.
  Place place(const KeyInfo& key) const;
  /// The entries of a section whose keys are the user's own, in the order written, names without the section.
  std::vector<Setting> section(std::string_view name) const;

  /// Everything that the user set, in order.
  const std::vector<Setting>& entries() const { return user_; }
  /// The key's value as text, wherever it comes from; nothing if it is unset.
  std::optional<Setting> written(const KeyInfo& key) const;
  /// The value of a key whose type is known only at run time. A choice gives its word.
  Value value(const KeyInfo& key) const;

 private:
  std::optional<std::size_t> find_choice(const KeyInfo& key) const;
  static InputError missing(const KeyInfo& key);

  std::vector<Setting> user_;
  std::vector<Setting> defaults_;
};

}  // namespace continuo
