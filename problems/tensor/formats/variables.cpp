#include "problems/tensor/formats/variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/heading.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

std::size_t whole_in(double value, double least, double most, std::string_view what, const Place& place) {
  if (value >= least && value <= most && value == std::trunc(value)) return static_cast<std::size_t>(value);
  throw InputError(place, fmt::format("the {} {} is not a whole number within the limits {} and {}", what,
                                      value, least, most));
}

std::vector<std::size_t> shape_from(const std::vector<double>& sides, const Place& place) {
  std::vector<std::size_t> shape(sides.size());
  for (std::size_t mode = 0; mode < sides.size(); ++mode)
    shape[mode] = whole_in(sides[mode], 0, max_dimension, "dimension", place);
  check_shape(shape, place);
  return shape;
}

bool has_fields(const Variable& variable, std::initializer_list<std::string_view> names) {
  return std::ranges::all_of(
      names, [&](std::string_view name) { return find_variable(variable.fields, name) != nullptr; });
}

bool is_toolbox_dense(const Variable& variable) {
  return (variable.type == "tensor" || (variable.type == "struct" && variable.fields.size() == 2)) &&
         has_fields(variable, {"data", "size"});
}

bool is_toolbox_sparse(const Variable& variable) {
  return (variable.type == "sptensor" || variable.type == "struct") &&
         has_fields(variable, {"subs", "vals", "size"});
}

TensorData assemble_toolbox(const Variable& variable, const Place& place) {
  const auto field = [&](std::string_view name) -> const Variable& {
    return *find_variable(variable.fields, name);
  };
  std::vector<double> sides = column_major_values(field("size"), place);
  if (is_toolbox_sparse(variable)) {
    const Variable& subs = field("subs");
    if (element_count(subs.shape) > 0 && (subs.shape.size() != 2 || subs.shape[1] != sides.size())) {
      throw InputError(place, "the sptensor's subs do not have a column for each mode");
    }
    return gather_entries(
        {std::move(sides), column_major_values(subs, place), column_major_values(field("vals"), place), 1},
        place);
  }
  const Variable& data = field("data");
  std::vector<std::size_t> shape = shape_from(sides, place);
  TensorData loaded = data.load ? data.load() : EdgeList{};
  auto* array = std::get_if<DenseArray>(&loaded);
  if (!array || array->values.size() != element_count(shape)) {
    throw InputError(place, fmt::format("the tensor's data does not fill its size, {}", shape_text(shape)));
  }
  if (array->layout == Layout::row_major)
    return owning_array(shape, Layout::column_major, column_major_values(data, place));
  array->shape = std::move(shape);
  return loaded;
}

/// A variable or a field, under the name by which MATLAB would reach it.
struct Named {
  std::string path;
  const Variable* variable;

  bool is_toolbox() const { return is_toolbox_dense(*variable) || is_toolbox_sparse(*variable); }
  bool may_be_tensor() const {
    if (is_toolbox() || variable->type.ends_with("tensor")) return true;
    return variable->load && element_count(variable->shape) > 0 &&
           std::ranges::count_if(variable->shape, [](std::size_t side) { return side > 1; }) > 1;
  }
};

void flatten(const std::vector<Variable>& variables, const std::string& prefix, std::vector<Named>& all) {
  for (const Variable& variable : variables) {
    const Named named{prefix + variable.name, &variable};
    if (variable.type == "struct" && !named.is_toolbox() && !variable.fields.empty()) {
      flatten(variable.fields, named.path + ".", all);
    } else {
      all.push_back(named);
    }
  }
}

std::string listing(const std::vector<Named>& all) {
  constexpr std::size_t longest = 20;
  std::vector<std::string> items;
  for (const Named& named : std::span{all}.first(std::min(all.size(), longest))) {
    const Variable& variable = *named.variable;
    items.push_back(fmt::format("{} ({})", excerpt(named.path),
                                variable.load ? shape_text(variable.shape) : excerpt(variable.type)));
  }
  if (all.size() > longest) items.emplace_back("...");
  return items.empty() ? "nothing" : fmt::format("{}", fmt::join(items, ", "));
}

Named choose(const std::vector<Named>& all, const std::string& wanted, const Place& place) {
  std::vector<Named> fitting;
  for (const Named& named : all) {
    if (!wanted.empty() && named.path == wanted) return named;
    const bool within = named.may_be_tensor() && (wanted.empty() || named.path.starts_with(wanted + "."));
    if (within || (!wanted.empty() && lower_case(named.path) == lower_case(wanted))) fitting.push_back(named);
  }
  if (fitting.size() == 1) return fitting[0];
  if (fitting.size() > 1) {
    throw Unusable(
        place, fmt::format("the file holds {}; say which with --problem.variable=NAME", listing(fitting)));
  }
  if (!wanted.empty()) {
    throw InputError(place,
                     fmt::format("found no array {}: the file holds {}", excerpt(wanted), listing(all)));
  }
  if (all.size() == 1) return all[0];
  throw Unusable(place, fmt::format("found no tensor: the file holds {}", listing(all)));
}

}  // namespace

const Variable* find_variable(const std::vector<Variable>& variables, std::string_view name) {
  const auto found = std::ranges::find(variables, name, &Variable::name);
  return found == variables.end() ? nullptr : &*found;
}

std::vector<double> column_major_values(const Variable& variable, const Place& place) {
  if (element_count(variable.shape) == 0) return {};
  const TensorData data = variable.load ? variable.load() : EdgeList{};
  const auto* array = std::get_if<DenseArray>(&data);
  if (!array)
    throw InputError(place, fmt::format("{} should be a full array of numbers", excerpt(variable.name)));
  std::vector<double> values{array->values.begin(), array->values.end()};
  if (array->layout == Layout::column_major) return values;
  std::vector<Index> position(array->shape.size());
  for (const double value : array->values) {
    std::size_t at = 0;
    for (std::size_t mode = position.size(); mode-- > 0;) at = at * array->shape[mode] + position[mode];
    values[at] = value;
    next_position(position, *array);
  }
  return values;
}

std::function<TensorData()> refuse_complex(const std::string& source, const std::vector<std::size_t>& shape) {
  return [source, shape]() -> TensorData { throw Unusable({source}, std::string{complex_refusal}, shape); };
}

CoordinateList gather_entries(const IndexColumns& columns, const Place& place) {
  CoordinateList entries{.shape = shape_from(columns.sides, place), .values = columns.values};
  const std::size_t order = entries.shape.size();
  const std::size_t count = entries.values.size();
  if (order == 0 || columns.indices.size() != order * count) {
    throw InputError(place, fmt::format("expected {} indices for each of {}, found {} in all", order,
                                        counted(count, "value"), columns.indices.size()));
  }
  entries.indices.resize(order * count);
  const double base = columns.base;
  for (std::size_t k = 0; k < count; ++k) {
    if (!std::isfinite(entries.values[k]))
      throw InputError(place, fmt::format("the value {} is not finite", entries.values[k]));
    for (std::size_t mode = 0; mode < order; ++mode) {
      const std::size_t index =
          whole_in(columns.indices[mode * count + k], base, columns.sides[mode] - 1 + base, "index", place);
      entries.indices[k * order + mode] = static_cast<Index>(index) - columns.base;
    }
  }
  sum_duplicates(entries, place);
  return entries;
}

std::vector<double> expand_starts(const std::vector<double>& starts, std::size_t most, const Place& place) {
  std::vector<double> owners;
  if (starts.empty() || starts[0] != 0)
    throw InputError(place, "the sparse matrix is damaged: its offsets do not begin at 0");
  for (std::size_t k = 1; k < starts.size(); ++k) {
    owners.resize(whole_in(starts[k], starts[k - 1], static_cast<double>(most), "offset", place),
                  static_cast<double>(k - 1));
  }
  return owners;
}

CoordinateList from_compressed_columns(const std::vector<std::size_t>& shape, std::vector<double> rows,
                                       const std::vector<double>& starts, std::vector<double> values,
                                       const Place& place) {
  if (shape.size() != 2 || starts.size() != shape[1] + 1) {
    throw InputError(place, "the sparse matrix is damaged: expected an offset for each column");
  }
  const std::vector<double> columns = expand_starts(starts, std::min(rows.size(), values.size()), place);
  values.resize(columns.size());
  rows.resize(columns.size());
  rows.insert(rows.end(), columns.begin(), columns.end());
  return gather_entries(
      {{static_cast<double>(shape[0]), static_cast<double>(shape[1])}, std::move(rows), std::move(values)},
      place);
}

TensorInput read_variable(const std::vector<Variable>& variables, const std::string& source,
                          const ReadOptions& options) {
  const Place place{source};
  std::vector<Named> all;
  flatten(variables, "", all);
  const Named chosen = choose(all, options.variable, place);
  const Variable& variable = *chosen.variable;
  const std::string description = "variable " + excerpt(chosen.path);
  if (chosen.is_toolbox()) {
    return {.data = assemble_toolbox(variable, place),
            .description = description + (is_toolbox_sparse(variable) ? ", Tensor Toolbox sptensor"
                                                                      : ", Tensor Toolbox tensor")};
  }
  if (!variable.load) {
    throw Unusable(
        place, fmt::format("{} has the type {}; save an array of numbers, a tensor or an sptensor, such as "
                           "double(X) or full(X)",
                           excerpt(chosen.path), excerpt(variable.type)));
  }
  check_shape(variable.shape, place);
  return {.data = variable.load(), .description = description};
}

}  // namespace continuo::formats
