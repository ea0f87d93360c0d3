#include "problems/tensor/formats/read_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/detect.hpp"
#include "problems/tensor/formats/positions.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/typed_tensor.hpp"

namespace continuo {

const Key<std::filesystem::path> keys::input{"problem.input", "",
                                             "The tensor or hypergraph file; - is standard input"};

namespace formats {
namespace {

const Choice<Format> format_key{"problem.format", "",
                                "The input's format, if its content and name leave a doubt", format_words()};
const Key<std::string> variable_key{"problem.variable", "", "Which array of an .npz, .mat or Octave file"};
const Choice<Weights> weights_key{"problem.weights",
                                  "declared",
                                  "Edge weights: those that the format declares, an edge list's last column, "
                                  "HIF's attrs, ignore them, or none "
                                  "(every column is a node)",
                                  {{"declared", Weights::declared},
                                   {"last", Weights::last},
                                   {"attrs", Weights::attrs},
                                   {"ignore", Weights::ignore},
                                   {"none", Weights::none}}};
const Key<bool> symmetric_key{"problem.symmetric", "false",
                              "The entries are one triangle of a symmetric tensor"};
const Choice<Layout> layout_key{"problem.layout",
                                "",
                                "A Tensor Toolbox matrix is written by columns (MATLAB) or rows (pyttb)",
                                {{"columns", Layout::column_major}, {"rows", Layout::row_major}}};
const Key<std::int64_t> index_base_key{
    "problem.index_base", "", "The first index; by default 0 if a 0 occurs, else 1", {0, 1}};
const Key<std::int64_t> skip_rows_key{
    "problem.skip_rows", "", "Rows of titles and column names above the data, comments aside", nonnegative};
const Choice<char> separator_key{
    "problem.separator",
    "",
    "What parts the columns; by default found from the file",
    {{"space", blanks}, {"tab", '\t'}, {"comma", ','}, {"semicolon", ';'}, {"bar", '|'}}};
const Choice<DecimalMark> decimal_key{"problem.decimal",
                                      "",
                                      "The decimal mark; the other one then marks thousands",
                                      {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}}};
const Key<std::string> encoding_key{"problem.encoding", "",
                                    "The code page of an input that is not Unicode, such as CP1251"};
const Key<double> expansion_key{"problem.max_expanded_gb",
                                std::to_string(default_expansion_limit / 1'000'000'000),
                                "The most gigabytes that compressed, piped or mirrored input may grow to",
                                {.low = 0, .high = 1e9, .excludes_low = true}};

ReadOptions read_options(const Settings& settings, Signs signs, Progress& progress) {
  ReadOptions options{.format = settings.find(format_key),
                      .signs = signs,
                      .variable = settings.find(variable_key).value_or(""),
                      .weights = settings[weights_key],
                      .symmetric = settings[symmetric_key],
                      .layout = settings.find(layout_key),
                      .separator = settings.find(separator_key),
                      .decimal = settings.find(decimal_key),
                      .encoding = settings.find(encoding_key).value_or(""),
                      .expansion_limit = static_cast<std::size_t>(settings[expansion_key] * 1e9),
                      .progress = [&progress](double fraction) { progress.update("reading", fraction); }};
  if (const auto base = settings.find(index_base_key)) options.index_base = static_cast<Index>(*base);
  if (const auto rows = settings.find(skip_rows_key)) options.skip_rows = static_cast<std::size_t>(*rows);
  return options;
}

void pad_to_equal_sides(std::vector<std::size_t>& shape, TensorInput& input) {
  const auto [shortest, longest] = std::ranges::minmax(shape);
  if (shortest == longest) return;
  const std::string note =
      fmt::format("the indices span only {}, so each side was taken as {}", shape_text(shape), longest);
  if (2 * shortest <= longest && longest > 4) {
    input.warnings.push_back(fmt::format("{}: {}", input.source, note));
  } else {
    input.description += "; " + note;
  }
  std::fill(shape.begin(), shape.end(), longest);
}

void require_equal_sides(const std::vector<std::size_t>& shape, const Place& place) {
  if (shape.size() < 2) {
    throw InputError(place,
                     fmt::format("expected a tensor of order 2 or more, found order {}", shape.size()));
  }
  if (element_count(shape) == 0)
    throw InputError(place, fmt::format("the tensor is empty: it is {}", shape_text(shape)));
  if (std::ranges::min(shape) == std::ranges::max(shape)) return;
  throw InputError(place,
                   fmt::format("the tensor is {}, but an eigenproblem needs equal sides", shape_text(shape)));
}

/// Entries of binary files, and those that a symmetry implies, have no line at which to be refused.
void require_nonnegative(const CoordinateList& entries, const TensorInput& input) {
  const auto negative = std::ranges::find_if(entries.values, [](double value) { return value < 0; });
  if (negative == entries.values.end()) return;
  const auto position = position_of(entries, static_cast<std::size_t>(negative - entries.values.begin()));
  throw InputError({input.source}, fmt::format("at {}, {}", position_text(position, input.index_base),
                                               negative_refusal(*negative)));
}

}  // namespace
}  // namespace formats

std::vector<KeyInfo> input_keys() {
  using namespace formats;
  return {keys::input,    format_key,    variable_key,  weights_key, symmetric_key, layout_key,
          index_base_key, skip_rows_key, separator_key, decimal_key, encoding_key,  expansion_key};
}

std::vector<OpenSection> input_sections() {
  return {
      {"tensor",
       "In place of problem.input, a line for each entry, such as `1 2 2 = 0.5`; perhaps `shape = 3 3 3`"}};
}

TensorInput read_as_written(const Settings& settings, Signs signs, Progress& progress, Share share) {
  formats::ReadOptions options = formats::read_options(settings, signs, progress);
  options.share = share;
  const std::vector<Setting> typed = settings.section("tensor");
  const auto path = settings.find(keys::input);
  if (!typed.empty() && !settings.set_by_user(keys::input)) return formats::read_typed_tensor(typed, options);
  if (!path)
    throw InputError("no input: name a file as problem.input, or type its entries in a [tensor] section");
  progress.update("reading", std::nullopt);
  TensorInput input = formats::read_file(*path, options);
  if (!typed.empty())
    input.warnings.emplace_back("the [tensor] section is not used, because problem.input is set");
  return input;
}

TensorInput read_input(const Settings& settings, Signs signs, Progress& progress, Share share) {
  TensorInput input = read_as_written(settings, signs, progress, share);
  if (auto* entries = std::get_if<CoordinateList>(&input.data)) {
    if (input.shape_inferred) formats::pad_to_equal_sides(entries->shape, input);
    formats::require_equal_sides(entries->shape, {input.source});
    if (signs == Signs::nonnegative) formats::require_nonnegative(*entries, input);
  } else if (const auto* array = std::get_if<DenseArray>(&input.data)) {
    formats::require_equal_sides(array->shape, {input.source});
  } else if (std::get<EdgeList>(input.data).edge_count() == 0) {
    throw InputError({input.source}, "the hypergraph is empty: it has no edges");
  }
  return input;
}

}  // namespace continuo
