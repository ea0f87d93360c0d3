#pragma once

#include <string>
#include <vector>

#include "drivers/cli/configuration.hpp"

namespace continuo::cli {

/// A key that a sweep varies, and its values.
struct Axis {
  /// The entry of [sweep], under the key's declared name.
  Setting entry{};
  std::vector<std::string> values{};
};

/// Every combination of the values in a configuration's [sweep]. The last key varies fastest.
class Combinations {
 public:
  /// Throws InputError on an unknown key, a malformed list, or a pattern that matches no file.
  Combinations(Configuration configuration, const Registry& registry);

  std::size_t size() const { return size_; }
  const std::vector<Axis>& axes() const { return axes_; }
  /// One value for each axis.
  std::vector<std::string> values(std::size_t run) const;
  /// The configuration of one run. Its outputs carry the run's number, and those of the whole sweep are gone.
  Configuration configuration(std::size_t run) const;
  /// The outputs of the whole sweep, and the keys that say how it is run.
  const Settings& overall() const { return overall_; }

 private:
  Configuration shared_;
  Settings overall_;
  std::vector<Setting> numbered_outputs_;
  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

}  // namespace continuo::cli
