// The libFuzzer target of every parser. CONTINUO_FUZZ names the one to run. An input's last byte chooses
// options.

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <string>
#include <vector>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/census.hpp"
#include "problems/tensor/formats/detect.hpp"
#include "problems/tensor/formats/on_demand.hpp"
#include "problems/tensor/formats/positions.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/typed_tensor.hpp"

namespace {

using namespace continuo;
using namespace continuo::formats;

void require(bool promise) {
  if (!promise) std::abort();
}

bool equal_sides(const std::vector<std::size_t>& shape) {
  return shape.size() > 1 && shape[0] > 0 && std::set(shape.begin(), shape.end()).size() == 1;
}

// What tensor_data.hpp promises of each kind, and then what `inspect` does with it.

void examine(const DenseArray& array) {
  require(array.values.size() == element_count(array.shape));
  count_values(array.values);
  if (!equal_sides(array.shape)) return;
  symmetry_of(array);
}

void examine(const CoordinateList& entries) {
  require(entries.indices.size() == entries.values.size() * entries.shape.size());
  require(count_values(entries.values).not_finite == 0 && find_repeats(entries).empty());
  for (std::size_t at = 0; at < entries.indices.size(); ++at) {
    require(entries.indices[at] < entries.shape[at % entries.shape.size()]);
  }
  if (!equal_sides(entries.shape)) return;
  symmetry_of(entries);
}

void examine(const EdgeList& edges) {
  require(edges.offsets.back() == edges.nodes.size() && count_values(edges.weights).not_finite == 0);
  require(edges.weights.empty() || edges.weights.size() == edges.edge_count());
  for (std::size_t k = 0; k < edges.edge_count(); ++k) {
    const std::set nodes(edges.edge(k).begin(), edges.edge(k).end());
    require(!nodes.empty() && nodes.size() == edges.edge(k).size() && *nodes.rbegin() < edges.labels.size());
  }
  for (const std::string& label : edges.labels) require(valid_utf8_length(label) == label.size());
  count_repeated_edges(edges);
}

/// Seeds end in a line feed, which must give the defaults.
ReadOptions options_from(unsigned bits) {
  bits ^= '\n';
  ReadOptions options{.signs = (bits & 1) != 0 ? Signs::nonnegative : Signs::any,
                      .weights = static_cast<Weights>((bits >> 1 & 7) % 5),
                      .symmetric = (bits & 16) != 0,
                      .expansion_limit = 1 << 20};
  switch (bits >> 5) {
    case 1: options.layout = Layout::row_major; break;
    case 2: options.index_base = 0; break;
    case 3: options.skip_rows = 1; break;
    case 4: options.separator = ','; break;
    case 5: options.decimal = DecimalMark::comma; break;
    case 6: options.variable = "A"; break;
    case 7: options.encoding = "CP1251"; break;
    default: break;
  }
  return options;
}

TensorInput typed(const Text& text, const ReadOptions& options) {
  std::vector<Setting> settings;
  for (Lines lines{text.view()}; const auto line = lines.next();) {
    const std::size_t sign = line->text.find('=');
    settings.push_back(
        {std::string{trim(line->text.substr(0, sign))}, std::string{line->text.substr(sign + 1)}});
  }
  return settings.empty() ? TensorInput{.data = EdgeList{}} : read_typed_tensor(settings, options);
}

/// Form feeds part the three files.
TensorInput benson(const Text& text, const ReadOptions& options) {
  std::vector<Text> parts;
  for (std::size_t at = 0; parts.size() < 3;) {
    const std::size_t end = std::min(text.view().find('\f', at), text.view().size());
    parts.push_back({text.bytes.slice(at, end - at)});
    at = std::min(end + 1, text.view().size());
  }
  return read_benson(parts[0], parts[1], &parts[2], options);
}

TensorInput read_as(const std::string& target, const Bytes& bytes, ReadOptions options) {
  if (target == "typed") return typed(decode_text(bytes, "", "", options.expansion_limit), options);
  if (target == "benson") return benson(decode_text(bytes, "", "", options.expansion_limit), options);
  for (const auto& [word, format] : format_words()) {
    if (word == target) options.format = format;
  }
  require(options.format || target == "detect");
  return read_bytes(bytes, "input.csv", options);
}

}  // namespace

/// matio and HDF5 are others' parsers, and are not instrumented.
void continuo::formats::continuo_list_mat(const MatRequest& /*request*/,
                                          std::vector<Variable>& /*variables*/) {}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const chosen = std::getenv("CONTINUO_FUZZ");
  static const std::string target = chosen != nullptr ? chosen : "detect";
  if (size == 0) return 0;
  try {
    const Bytes bytes{std::string{reinterpret_cast<const char*>(data), size - 1}};
    std::visit([](const auto& read) { examine(read); },
               read_as(target, bytes, options_from(data[size - 1])).data);
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(!message.empty() && valid_utf8_length(message) == message.size());
  }
  return 0;
}
