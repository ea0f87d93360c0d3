#pragma once

#include <optional>

#include "framework/curves/branch.hpp"

namespace continuo {

/// One branch from two that share their first point: `behind` backwards, then `ahead`. `between` is an event
/// on that point.
Branch joined(Branch behind, Branch ahead, std::optional<Event> between = std::nullopt);

/// The way in which the parameter first leaves its starting value: 1, -1, or 0 if it never does.
int first_move(const Branch& branch);

/// An event on the start is met twice when a curve closes there, or is traced both ways. Keeps one.
void drop_repeated_event(Branch& branch);

}  // namespace continuo
