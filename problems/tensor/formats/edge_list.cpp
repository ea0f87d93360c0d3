#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "problems/tensor/formats/edge_builder.hpp"
#include "problems/tensor/formats/edge_survey.hpp"
#include "problems/tensor/formats/plain_edges.hpp"
#include "problems/tensor/formats/quick.hpp"
#include "problems/tensor/formats/readers.hpp"

namespace continuo::formats {
namespace {

/// A little more than the text seems to have. Counting all of a large one would take a sweep of its own.
std::size_t room_for_lines(std::string_view text) {
  constexpr std::size_t samples = 256;
  constexpr std::size_t sample_bytes = 4096;
  const std::size_t gap = text.size() / samples;
  if (gap <= sample_bytes) return line_at(text, SIZE_MAX);
  std::size_t lines = 0;
  for (std::size_t k = 0; k < samples; ++k) lines += line_at(text.substr(k * gap), sample_bytes);
  return lines * gap / sample_bytes * 17 / 16;
}

class EdgeListReader {
 public:
  EdgeListReader(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), rows_(text, options), survey_(survey_edges(rows_)), edges_(text) {}

  /// With `by_value`, 3 and 3.0 are one node.
  TensorInput read(bool by_value) && {
    by_value_ = by_value;
    const std::size_t lines = room_for_lines(rows_.rest());
    edges_.reserve(lines, std::min(lines * survey_.mean_width, rows_.rest().size() / 2 + 1));

    const bool only_names = survey_.node_columns.empty() && !survey_.row_numbers && !survey_.weight_column;
    while (add_next_line()) {
      if (only_names && !by_value_) add_plain_runs();
    }
    if (edges_.edge_count() == 0) throw InputError({text_.source}, "the file is empty: it has no edges");
    const char* weights = weighted_ ? "weighted" : survey_.weight_column ? "weights ignored" : "unweighted";
    TensorInput input = std::move(edges_).finish(
        fmt::format("edge list, {}{}{}", weights, rows_.dialect(), survey_.heading.note()));
    input.warnings.insert(input.warnings.begin(), survey_.heading.warnings.begin(),
                          survey_.heading.warnings.end());
    return input;
  }

 private:
  bool add_next_line() {
    if (!rows_.next_line()) return false;
    if (!survey_.node_columns.empty()) {
      add_named_columns();
    } else if (survey_.row_numbers || !add_plain_line()) {
      add_line();
    }
    return true;
  }

  /// The usual line, plain integers with single separators, is read without being split first.
  bool add_plain_line() {
    if (!has_slack(rows_)) return false;
    std::string_view line = rows_.line();
    const char separator = rows_.separator();
    std::optional<double> weight;
    if (survey_.weight_column) {
      const std::size_t last = line.rfind(separator);
      if (last == 0 || last == std::string_view::npos || options_.weights == Weights::ignore) return false;
      weight = plain_value(line.substr(last + 1), options_);
      if (!weight) return false;
      line = line.substr(0, last);
    }
    ids_.clear();
    for (std::size_t at = 0; at < line.size(); ++at) {
      const Digits digits = leading_digits(line.data() + at);
      if (digits.length == 0 || (line[at] == '0' && digits.length > 1)) return false;
      at += digits.length;
      if (at < line.size() && line[at] != separator) return false;
      ids_.push_back(digits.value);
    }
    for (const Index id : ids_) edges_.add_node(edges_.nodes().number(id));
    weighted_ = weighted_ || weight;
    edges_.end_edge(rows_.line_number(), weight);
    return true;
  }

  // A run waits to be copied until the next are being scanned, or an odd line must follow it.
  void add_plain_runs() {
    std::vector<PlainEdges> waiting;
    const auto add_waiting = [&] {
      for (const PlainEdges& run : waiting) edges_.add_edges(run.nodes, run.sizes);
      waiting.clear();
    };
    for (;;) {
      auto runs = scan_plain_edges(rows_.rest(), rows_.separator(), edges_.nodes(), add_waiting);
      if (runs.empty()) return;
      for (PlainEdges& run : runs) {
        NameTable& table = edges_.nodes();
        for (const auto& [position, name, key] : run.strangers)
          run.nodes[position] = name.empty() ? table.number(static_cast<Index>(key)) : table.number(name);
        rows_.skip(run.bytes, run.sizes.size());
        const char* end = run.piece.data() + run.piece.size();
        waiting.push_back(std::move(run));
        if (rows_.rest().data() < end) add_waiting();
        while (rows_.rest().data() < end) add_next_line();
      }
    }
  }

  void add_line() {
    std::optional<double> weight;
    if (const auto declared = split_edge(rows_); !declared.empty() && options_.weights != Weights::ignore) {
      Rows attribute = rows_;
      if (attribute.split(declared)) weight = attribute.value(0);
    }
    std::size_t end = rows_.size();
    if (end == 0) return;
    const std::size_t first = survey_.row_numbers ? 1 : 0;
    if (survey_.weight_column) {
      if (end < first + 2) rows_.fail("expected nodes and then a weight, found one column");
      --end;
      if (options_.weights != Weights::ignore) weight = rows_.value(end);
    }
    for (std::size_t column = first; column < end; ++column)
      edges_.nodes().prefetch(NameTable::key_of(rows_[column]));
    for (std::size_t column = first; column < end; ++column) {
      add_node(rows_[column]);
    }
    end_edge(weight);
  }

  void add_named_columns() {
    if (!rows_.split()) return;
    const std::size_t width = survey_.heading.names.size();
    if (rows_.size() > width || rows_.size() <= survey_.weights_at.value_or(0))
      rows_.expect_columns(width, "as in the heading");
    for (const std::size_t column : survey_.node_columns) {
      if (column < rows_.size()) add_node(rows_[column]);
    }
    end_edge(survey_.weights_at && options_.uses_weights() ? std::optional{rows_.value(*survey_.weights_at)}
                                                           : std::nullopt);
  }

  void add_node(std::string_view name) {
    if (name.empty()) return;
    const auto value = by_value_ && !name.starts_with("00") ? parse_integer(name) : std::nullopt;
    edges_.add_node(value ? edges_.nodes().number(std::to_string(*value)) : edges_.nodes().number(name));
  }

  void end_edge(std::optional<double> weight) {
    if (weight && rows_.size() > 2 && rows_[1].empty() &&
        is_one_of(lower_case(rows_[0]), {"total", "totals", "sum", "grand total"})) {
      rows_.fail("this is a spreadsheet's total and not an edge; delete the row, or begin it with #");
    }
    weighted_ = weighted_ || weight;
    edges_.end_edge(rows_.line_number(), weight);
  }

  const Text& text_;
  const ReadOptions& options_;
  Rows rows_;
  EdgeSurvey survey_;
  EdgeBuilder edges_;
  std::vector<Index> ids_;
  bool by_value_ = false;
  bool weighted_ = false;
};

/// Whether a label is several numbers, which a separator other than the file's has joined.
bool joins_numbers(std::string_view label) {
  return label.find_first_not_of("0123456789.,; \t") == std::string_view::npos &&
         label.find_first_of(",; \t") < label.size() && label.find_first_of("0123456789") < label.size();
}

/// What the labels that are not plain integers look like. Each view is the first of its kind.
struct LabelKinds {
  std::size_t integers = 0;
  std::size_t words = 0;
  std::string_view word{};
  std::string_view whole_real{};
  std::string_view fraction{};
  std::string_view joined{};
};

LabelKinds classify_labels(const std::vector<std::string>& labels) {
  LabelKinds kinds;
  const auto note = [](std::string_view& first, std::string_view label) {
    first = first.empty() ? label : first;
  };
  for (const std::string& label : labels) {
    if (plain_integer(label) || label.find_first_not_of("-0123456789") == std::string::npos) {
      ++kinds.integers;
    } else if (label[0] <= '9' && joins_numbers(label)) {
      note(kinds.joined, label);
    } else if (label[0] <= '9' && parse_real(label) && label.find_first_of(".+") != std::string::npos) {
      note(parse_integer(label) ? kinds.whole_real : kinds.fraction, label);
    } else {
      ++kinds.words;
      note(kinds.word, label);
    }
  }
  return kinds;
}

Place place_of(std::string_view label, const Text& text) {
  const std::size_t at = text.view().find(label);
  return {text.source, at == std::string_view::npos ? 0 : line_at(text.view(), at)};
}

void undouble_quotes(std::string& label) {
  if (label.find("\"\"") == std::string::npos) return;
  std::string plain;
  for (std::size_t at = 0; at < label.size(); at += label.compare(at, 2, "\"\"") == 0 ? 2 : 1)
    plain += label[at];
  label = std::move(plain);
}

}  // namespace

TensorInput read_edge_list(const Text& text, const ReadOptions& options) {
  TensorInput input = EdgeListReader{text, options}.read(false);
  auto& labels = std::get<EdgeList>(input.data).labels;
  const LabelKinds kinds = classify_labels(labels);
  if (!kinds.joined.empty() && kinds.words == 0 && !options.separator) {
    throw InputError(
        place_of(kinds.joined, text),
        fmt::format("{} may be one node or several, as the file mixes separators; name the right one "
                    "with --problem.separator",
                    excerpt(kinds.joined)));
  }
  if (!kinds.fraction.empty() && kinds.words == 0 && kinds.integers > 0 && options.weights != Weights::none) {
    throw InputError(
        place_of(kinds.fraction, text),
        fmt::format("{} may be a weight or a node; say which with --problem.weights=last or none",
                    excerpt(kinds.fraction)));
  }
  // NumPy and pandas write whole numbers as reals, pandas in some columns only.
  if (!kinds.whole_real.empty() && kinds.fraction.empty() && kinds.words == 0) {
    return EdgeListReader{text, options}.read(true);
  }
  if (kinds.words > 0 && kinds.integers >= 3 * kinds.words && kinds.words < 10) {
    input.warnings.push_back(fmt::format("{}: {} was read as a node, though most nodes are numbers",
                                         to_string(place_of(kinds.word, text)), excerpt(kinds.word)));
  }
  std::for_each(labels.begin(), labels.end(), undouble_quotes);
  return input;
}

}  // namespace continuo::formats
