#include <fmt/format.h>

#include <unordered_map>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/detect.hpp"
#include "problems/tensor/formats/edge_builder.hpp"
#include "problems/tensor/formats/readers.hpp"

// Benson's collection: NAME-nverts.txt has each edge's size, and NAME-simplices.txt all their nodes in a row.

namespace continuo::formats {
namespace {

/// The whole numbers of a text, however they are spread over rows.
class WholeNumbers {
 public:
  WholeNumbers(const Text& text, const ReadOptions& options, std::string_view what)
      : rows_(text, options), what_(what) {}

  std::optional<Index> next() {
    while (column_ >= width_) {
      if (!rows_.next_line()) return std::nullopt;
      if (const auto plain = plain_integer(rows_.line())) return plain;
      column_ = 0;
      width_ = rows_.split() ? rows_.size() : 0;
    }
    return static_cast<Index>(rows_.whole(column_++, what_, UINT32_MAX));
  }
  const Rows& rows() const { return rows_; }

 private:
  Rows rows_;
  std::string_view what_;
  std::size_t column_ = 0;
  std::size_t width_ = 0;
};

/// Each line is a node's number and its label, or else line k is all the label of node k.
std::unordered_map<std::string, std::string_view> read_labels(const Text& text) {
  std::unordered_map<std::string, std::string_view> numbered;
  std::unordered_map<std::string, std::string_view> by_line;
  std::size_t unnumbered = 0;
  for (Lines lines{text.view()}; const auto line = lines.next();) {
    const std::string_view row = trim(line->text);
    if (row.empty()) continue;
    by_line.emplace(std::to_string(line->number), row);
    const std::string_view first = row.substr(0, row.find_first_of(" \t"));
    if (plain_integer(first) && first.size() < row.size()) {
      numbered.emplace(first, trim(row.substr(first.size())));
    } else {
      ++unnumbered;
    }
  }
  return numbered.size() > unnumbered ? numbered : by_line;
}

void apply_labels(const Text& text, TensorInput& input) {
  const auto labels = read_labels(text);
  std::size_t missing = 0;
  for (std::string& node : std::get<EdgeList>(input.data).labels) {
    const auto found = labels.find(node);
    if (found == labels.end()) {
      ++missing;
    } else {
      node = found->second;
    }
  }
  input.description += ", labels from " + std::filesystem::path{text.source}.filename().string();
  if (missing == 0) return;
  input.warnings.push_back(
      fmt::format("{}: no label for {}; numbers stand in", text.source, counted(missing, "node")));
}

/// The file beside `path` that has the wanted name, in any letter case and perhaps compressed.
std::optional<std::filesystem::path> sibling(const std::filesystem::path& path, std::size_t stem_length,
                                             const std::string& ending) {
  const std::string stem = path.filename().string().substr(0, stem_length);
  std::error_code ignored;
  for (const char* suffix : {"", ".gz"}) {
    const auto exact = path.parent_path() / (stem + ending + suffix);
    if (std::filesystem::exists(exact, ignored)) return exact;
  }
  for (const auto& entry :
       std::filesystem::directory_iterator{path.has_parent_path() ? path.parent_path() : ".", ignored}) {
    if (plain_name(entry.path()) == lower_case(stem) + ending) return entry.path();
  }
  return std::nullopt;
}

}  // namespace

TensorInput read_benson(const Text& sizes, const Text& nodes, const Text* labels,
                        const ReadOptions& options) {
  WholeNumbers edge_sizes{sizes, options, "size"};
  WholeNumbers members{nodes, options, "node"};
  EdgeBuilder edges{nodes};
  while (const auto size = edge_sizes.next()) {
    for (Index k = 0; k < *size; ++k) {
      const auto node = members.next();
      if (!node) {
        members.rows().fail(fmt::format("the file is truncated: it ends inside the edge whose size is at {}",
                                        to_string(edge_sizes.rows().place())));
      }
      edges.add_node(edges.nodes().number(*node));
    }
    edges.end_edge(members.rows().line_number());
  }
  if (members.next())
    members.rows().fail(fmt::format("more nodes than the sizes in {} add up to", sizes.source));
  TensorInput input = std::move(edges).finish("Benson's sizes and simplices");
  if (labels) apply_labels(*labels, input);
  return input;
}

TensorInput read_benson_files(const Text& named, const std::filesystem::path& path,
                              const ReadOptions& options) {
  const std::string name = plain_name(path);
  const bool sizes = name.ends_with("nverts.txt");
  if (!sizes && !name.ends_with("simplices.txt")) {
    throw InputError({named.source},
                     "Benson's format needs two files, NAME-nverts.txt and NAME-simplices.txt");
  }
  const std::size_t stem = name.rfind(sizes ? "nverts" : "simplices");
  const std::string partner_ending = sizes ? "simplices.txt" : "nverts.txt";
  const auto partner_path = sibling(path, stem, partner_ending);
  if (!partner_path) {
    throw InputError(
        {named.source},
        fmt::format("cannot find {}{} beside it{}", path.filename().string().substr(0, stem), partner_ending,
                    sizes ? "" : "; if each line is an edge, set --problem.format=edges"));
  }
  const auto load = [&](const std::filesystem::path& file) {
    return decode_text(Bytes::read(file, options.expansion_limit), file.string(), options.encoding,
                       options.expansion_limit);
  };
  Text partner = load(*partner_path);
  simplify_typography(partner);
  const auto labels_path = sibling(path, stem, "node-labels.txt");
  const Text labels = labels_path ? load(*labels_path) : Text{};
  TensorInput input =
      read_benson(sizes ? named : partner, sizes ? partner : named, labels_path ? &labels : nullptr, options);
  input.warnings.insert(input.warnings.end(), labels.warnings.begin(), labels.warnings.end());
  return input;
}

}  // namespace continuo::formats
