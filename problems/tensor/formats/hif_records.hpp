#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "framework/text/text.hpp"

// The Hypergraph Interchange Format, as a stream of records checked against its schema.

namespace continuo::formats {

/// A string, or the digits of an integer.
struct HifId {
  std::string text{};
  bool integer = false;
};

/// An item of the array "incidences", "edges" or "nodes".
struct HifRecord {
  enum class Kind { incidence, edge, node };

  Kind kind = Kind::incidence;
  std::optional<HifId> edge{};
  std::optional<HifId> node{};
  std::optional<double> weight{};
  /// The number called weight among its attrs.
  std::optional<double> attrs_weight{};
  bool directed = false;
};

struct HifSummary {
  std::string network_type{};
  /// Where the file breaks the schema in ways that leave its meaning clear.
  std::set<std::string> faults{};
};

/// Takes memory that does not grow with the text. Throws InputError for any other break of the schema.
HifSummary scan_hif(const Text& text, const std::function<void(const HifRecord&)>& take);

}  // namespace continuo::formats
