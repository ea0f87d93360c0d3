#include "problems/tensor/formats/typed_tensor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"

namespace continuo::formats {
namespace {

/// The runs of digits in a text, or nothing if anything but `between` parts them or one is too large.
std::vector<Index> digit_runs(std::string_view text, std::string_view between) {
  std::vector<Index> numbers;
  for (std::size_t at = text.find_first_not_of(between); at < text.size();
       at = text.find_first_not_of(between, at)) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    const auto number = parse_integer(text.substr(at, end - at));
    if (!number || std::cmp_greater(*number, max_dimension)) return {};
    numbers.push_back(static_cast<Index>(*number));
    at = end;
  }
  return numbers;
}

std::vector<Index> typed_position(const Setting& line) {
  const std::string name = lower_case(line.name);
  const std::string_view rest = std::string_view{name}.substr(
      std::min(name.find_first_not_of("abcdefghijklmnopqrstuvwxyz"), name.size()));
  std::vector<Index> position = digit_runs(rest, " \t,;_()[]{}");
  // As papers write a_122: a digit for each index.
  if (position.size() == 1) {
    position.clear();
    for (const char c : rest) {
      if (c >= '0' && c <= '9') position.push_back(static_cast<Index>(c - '0'));
    }
  }
  if (position.empty() || position.size() > max_order) {
    throw InputError(line.place, fmt::format("{} is not `shape` or an entry's indices, such as 1 2 2",
                                             excerpt(line.name)));
  }
  return position;
}

double typed_value(const Setting& line, Signs signs) {
  const std::string_view text = line.value;
  const std::size_t slash = text.find('/');
  const auto top = parse_real(trim(text.substr(0, slash)));
  const auto bottom = slash == std::string_view::npos ? 1.0 : parse_real(trim(text.substr(slash + 1)));
  if (!top || !bottom)
    throw InputError(line.place, fmt::format("{} is not a number such as 0.5 or 1/3", excerpt(text)));
  const double value = *top / *bottom;
  if (!std::isfinite(value))
    throw InputError(line.place, fmt::format("the value {} is not finite", excerpt(text)));
  if (value < 0 && signs == Signs::nonnegative) throw InputError(line.place, negative_refusal(value));
  return value;
}

}  // namespace

TensorInput read_typed_tensor(const std::vector<Setting>& lines, const ReadOptions& options) {
  const auto is_shape = [](const Setting& line) { return lower_case(line.name) == "shape"; };
  const std::string source = lines.front().place.source.empty() ? "[tensor]" : lines.front().place.source;
  std::vector<std::size_t> shape;
  if (const auto stated = std::find_if(lines.begin(), lines.end(), is_shape); stated != lines.end()) {
    for (const Index side : digit_runs(stated->value, " \t,xX()[]")) shape.push_back(side);
    if (shape.empty()) throw InputError(stated->place, "expected the sides, such as 3 3 3");
    check_shape(shape, stated->place);
  }
  const std::size_t order = shape.empty() ? typed_position(lines.front()).size() : shape.size();
  EntryCollector entries{order, shape, options.index_base};
  for (const Setting& line : lines) {
    if (is_shape(line)) continue;
    const std::vector<Index> position = typed_position(line);
    if (position.size() != order) {
      throw InputError(line.place, fmt::format("expected {}, found {}", counted(order, "index", "indices"),
                                               position.size()));
    }
    entries.add(position, typed_value(line, options.signs), line.place.line);
  }
  TensorInput input = std::move(entries).finish(source);
  input.source = source;
  input.format = "typed";
  input.description = "typed in [tensor], " + input.description;
  if (options.symmetric) mirror_entries(input, options);
  return input;
}

}  // namespace continuo::formats
