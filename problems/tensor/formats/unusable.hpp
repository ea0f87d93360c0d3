#pragma once

#include <string>
#include <utility>
#include <vector>

#include "framework/core/input_error.hpp"

namespace continuo::formats {

/// A valid file from which no real tensor can be taken as it stands. `inspect` reports it instead of failing.
class Unusable : public InputError {
 public:
  Unusable(Place place, std::string cause, std::vector<std::size_t> sides = {})
      : InputError(std::move(place), std::move(cause)), shape(std::move(sides)) {}

  /// Empty if it is not known.
  std::vector<std::size_t> shape;
  std::string format;
};

inline constexpr std::string_view complex_refusal =
    "the entries are complex, and only real tensors are solved";

}  // namespace continuo::formats
