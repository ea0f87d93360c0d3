#pragma once

#include <string>
#include <vector>

#include "framework/config/settings.hpp"

namespace continuo::cli {

inline constexpr std::size_t most_sweep_runs = 100'000;

/// The values in an entry of [sweep], for a key of the given type: a list whose items may be ranges of
/// numbers or, for a path, patterns of file names. Throws InputError.
std::vector<std::string> sweep_values(const Setting& entry, ValueType type);

}  // namespace continuo::cli
