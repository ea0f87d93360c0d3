#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace continuo {

/// The known name that `name` most likely stands for, ignoring case; nothing if none is close.
std::optional<std::string> nearest_name(std::string_view name, const std::vector<std::string>& known);

/// The end of a message on an unknown name: "; did you mean 'x'?", or else the known names if they are few.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

}  // namespace continuo
