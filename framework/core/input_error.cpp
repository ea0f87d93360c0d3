#include "framework/core/input_error.hpp"

#include <utility>

namespace continuo {

std::string to_string(const Place& place) {
  std::string text = place.source;
  if (place.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(place.line);
  if (place.line > 0 && place.column > 0) text += ":" + std::to_string(place.column);
  return text;
}

InputError::InputError(Place place, std::string cause)
    : std::runtime_error(to_string(place).empty() ? cause : to_string(place) + ": " + cause),
      place_(std::move(place)),
      cause_(std::move(cause)) {}

}  // namespace continuo
