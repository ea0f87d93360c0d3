#include "framework/events/event.hpp"

#include <fmt/core.h>

#include <ostream>

namespace continuo {

std::string_view to_string(EventType type) {
  switch (type) {
    case EventType::fold: return "fold";
    case EventType::branch_point: return "branch_point";
    case EventType::hopf: return "hopf";
    case EventType::user: break;
  }
  return "user";
}

std::ostream& operator<<(std::ostream& out, const Event& event) {
  out << fmt::format("{} {} at {:.12g}", event.label, to_string(event.type), event.parameter);
  return event.frequency ? out << fmt::format(", frequency {:.12g}", *event.frequency) : out;
}

}  // namespace continuo
