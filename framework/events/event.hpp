#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "framework/core/scalar.hpp"

namespace continuo {

enum class EventType { fold, branch_point, hopf, user };

std::string_view to_string(EventType type);

/// A special point of a curve.
struct Event {
  EventType type = EventType::user;
  /// Unique in a diagram: LP1, BP1, HB1, AT1, or a user event's name with a number.
  std::string label{};
  double parameter = 0;
  arma::vec state{};
  /// At a Hopf point, the imaginary part of the eigenvalues that cross.
  std::optional<double> frequency{};
  /// The curve's direction, (du, dt).
  arma::vec tangent{};
  /// False at a branch point where the determinant keeps its sign, as when two eigenvalues cross together.
  bool simple = true;
};

std::ostream& operator<<(std::ostream& out, const Event& event);

/// An event wherever a smooth function of (u, t) changes sign.
struct UserEvent {
  std::string name{};
  std::function<double(const arma::vec& u, double t)> function{};
};

}  // namespace continuo
