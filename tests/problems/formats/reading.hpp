#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "framework/text/bytes.hpp"
#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/positions.hpp"
#include "problems/tensor/formats/readers.hpp"

namespace continuo::formats::test {

inline const std::filesystem::path files = CONTINUO_SOURCE_DIR "/tests/problems/formats/files";

/// Nonzeros by their 0-based position.
using Entries = std::map<std::vector<Index>, double>;

inline Entries entries_of(const TensorInput& input) {
  const auto* dense = std::get_if<DenseArray>(&input.data);
  const CoordinateList list = dense ? nonzeros(*dense, {}) : std::get<CoordinateList>(input.data);
  Entries entries;
  for (std::size_t k = 0; k < list.values.size(); ++k) {
    const auto position = position_of(list, k);
    if (list.values[k] != 0) entries[{position.begin(), position.end()}] = list.values[k];
  }
  return entries;
}

/// Such as "a b:2|b c:1", with weights only if the hypergraph has them.
inline std::string edges_of(const TensorInput& input) {
  const auto& edges = std::get<EdgeList>(input.data);
  std::ostringstream text;
  for (std::size_t k = 0; k < edges.edge_count(); ++k) {
    const char* before = k == 0 ? "" : "|";
    for (const Index node : edges.edge(k)) text << std::exchange(before, " ") << edges.labels[node];
    if (!edges.weights.empty()) text << ':' << edges.weights[k];
  }
  return text.str();
}

inline TensorInput read(const std::string& name, std::string content, const ReadOptions& options = {}) {
  return read_bytes(Bytes{std::move(content)}, name, options);
}

inline std::string content_of(const std::string& name) {
  return std::string{Bytes::read(files / name).view()};
}

/// The message with which an action is refused.
template <class Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "it was accepted";
}

inline void check_has(const std::string& text, std::string_view part) {
  BOOST_TEST((text.find(part) != std::string::npos), "'" << text << "' should hold '" << part << "'");
}

inline void check_refused(const std::string& name, const std::string& content, std::string_view cause,
                          const ReadOptions& options = {}) {
  check_has(refusal([&] { read(name, content, options); }), cause);
}

inline void check_warns(const TensorInput& input, std::string_view part) {
  std::string all;
  for (const std::string& warning : input.warnings) all += warning + '\n';
  check_has(all, part);
}

}  // namespace continuo::formats::test
