#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/on_demand.hpp"
#include "problems/tensor/formats/readers.hpp"

// MAT-files of versions 5 to 7 are read here, because matio leaves out the fields of objects, and so all of
// Tensor Toolbox's. Such a file is a header and then elements, each a type, a length and that many bytes.

namespace continuo::formats {
namespace {

constexpr std::size_t mat_header_size = 128;
constexpr std::size_t matrix_element = 14;
constexpr std::size_t compressed_element = 15;

enum class MatClass {
  cell = 1,
  record,
  object,
  characters,
  sparse,
  first_number,
  last_number = 15,
  function,
  opaque
};

struct MatElement {
  std::size_t type = 0;
  Bytes bytes{};
};

/// Walks a run of elements.
class MatElements {
 public:
  MatElements(Bytes bytes, std::endian order, std::string source)
      : rest_(std::move(bytes)), order_(order), source_(std::move(source)) {}

  bool done() const { return rest_.view().empty(); }
  MatElements within(Bytes bytes) const { return {std::move(bytes), order_, source_}; }
  const std::string& source() const { return source_; }
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError({source_}, fmt::format("the MAT-file is truncated or damaged: {}", cause));
  }

  /// The 32-bit word with this number.
  std::size_t word(std::string_view bytes, std::size_t number) const {
    if (bytes.size() < 4 * number + 4) fail("it ends inside an element");
    return to_unsigned(bytes.substr(4 * number, 4), order_);
  }

  MatElement next() {
    const std::size_t first = word(rest_.view(), 0);
    // Up to four bytes are packed into the tag itself.
    const bool packed = first >> 16 != 0;
    const std::size_t start = packed ? 4 : 8;
    const std::size_t length = packed ? first >> 16 : word(rest_.view(), 1);
    const std::size_t held = rest_.view().size() - start;
    if (length > held) fail(fmt::format("expected {} bytes in an element, found {}", length, held));
    MatElement element{first & 0xFFFF, rest_.slice(start, length)};
    const std::size_t end =
        element.type == compressed_element ? start + length : (start + length + 7) / 8 * 8;
    rest_ = rest_.slice(std::min(end, start + held));
    return element;
  }

  NumberType number_type(const MatElement& element) const {
    using Kind = NumberType::Kind;
    constexpr std::array<std::size_t, 14> sizes{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    if (element.type >= sizes.size() || sizes[element.type] == 0) fail("expected numbers");
    const bool is_signed = element.type == 1 || element.type == 3 || element.type == 5 || element.type == 12;
    const Kind kind = element.type == 7 || element.type == 9 ? Kind::floating
                      : is_signed                            ? Kind::signed_integer
                                                             : Kind::unsigned_integer;
    return {kind, sizes[element.type], order_};
  }

  std::vector<double> numbers(const MatElement& element) const {
    return to_doubles(element.bytes.view(), number_type(element));
  }
  std::string text() { return std::string{next().bytes.view()}; }

 private:
  Bytes rest_;
  std::endian order_;
  std::string source_;
};

TensorData load_mat_array(MatElements parts, const std::vector<std::size_t>& shape) {
  const MatElement values = parts.next();
  const NumberType type = parts.number_type(values);
  const std::size_t found = values.bytes.view().size() / type.size;
  if (found != element_count(shape))
    parts.fail(fmt::format("expected {} values, found {}", shape_text(shape), found));
  return array_from_bytes(values.bytes, type, shape, Layout::column_major);
}

TensorData load_mat_sparse(MatElements parts, const std::vector<std::size_t>& shape, bool logical) {
  std::vector<double> rows = parts.numbers(parts.next());
  const std::vector<double> starts = parts.numbers(parts.next());
  // MATLAB gives the values of a logical matrix a wrong type.
  std::vector<double> values = logical ? std::vector(rows.size(), 1.0) : parts.numbers(parts.next());
  return from_compressed_columns(shape, std::move(rows), starts, std::move(values), {parts.source()});
}

Variable mat_variable(MatElements parts, std::size_t depth, bool with_fields = true);

std::vector<Variable> mat_fields(MatElements& parts, std::size_t depth) {
  if (depth == max_nesting) {
    throw InputError({parts.source()},
                     fmt::format("the variables are nested too deeply: the limit is {}", max_nesting));
  }
  const std::size_t width = parts.word(parts.next().bytes.view(), 0);
  const std::string names = parts.text();
  std::vector<Variable> fields;
  for (std::size_t at = 0; width > 0 && at < names.size(); at += width) {
    fields.push_back(mat_variable(parts.within(parts.next().bytes), depth + 1));
    const std::string padded = names.substr(at, width);
    fields.back().name = padded.substr(0, padded.find('\0'));
  }
  return fields;
}

/// From the parts of a matrix element: flags, sides, a name, and what its class needs.
Variable mat_variable(MatElements parts, std::size_t depth, bool with_fields) {
  constexpr std::size_t complex_flag = 0x800;
  constexpr std::size_t logical_flag = 0x200;
  if (parts.done()) return {.type = "empty", .shape = {0, 0}};
  const std::size_t flags = parts.word(parts.next().bytes.view(), 0);
  const auto kind = static_cast<MatClass>(flags & 0xFF);
  Variable variable;
  if (kind == MatClass::opaque) {
    variable.name = parts.text();
    parts.next();
    variable.type = parts.text();
    return variable;
  }
  const Bytes sides = parts.next().bytes;
  for (std::size_t mode = 0; mode < sides.view().size() / 4; ++mode)
    variable.shape.push_back(parts.word(sides.view(), mode));
  variable.name = parts.text();
  const std::vector<std::size_t>& shape = variable.shape;
  if (kind == MatClass::record || kind == MatClass::object) {
    variable.type = kind == MatClass::object    ? parts.text()
                    : element_count(shape) == 1 ? "struct"
                                                : "struct array";
    if (with_fields && element_count(shape) == 1) variable.fields = mat_fields(parts, depth);
  } else if (kind < MatClass::sparse || kind > MatClass::last_number) {
    variable.type = kind == MatClass::cell ? "cell" : kind == MatClass::characters ? "char" : "function";
  } else if ((flags & complex_flag) != 0) {
    variable.load = refuse_complex(parts.source(), shape);
  } else if (kind == MatClass::sparse) {
    variable.type = "sparse";
    variable.load = [parts, shape, flags] {
      return load_mat_sparse(parts, shape, (flags & logical_flag) != 0);
    };
  } else {
    variable.load = [parts, shape] { return load_mat_array(parts, shape); };
  }
  return variable;
}

/// Expands only the front, unless the variable is loaded or its fields may be wanted.
Variable compressed_mat_variable(const MatElements& file, const Bytes& compressed, const ReadOptions& options,
                                 double& spent) {
  constexpr std::size_t front_size = 4096;
  constexpr std::size_t best_ratio = 1032;
  const Bytes front = inflate_zlib(compressed.view(), file.source(), front_size);
  const std::size_t size = file.word(front.view(), 1) + 8;
  if (size > best_ratio * compressed.view().size())
    file.fail(fmt::format("expected {} bytes in a variable", size));
  const auto expand = [file, compressed, size] {
    const Bytes whole = inflate_zlib(compressed.view(), file.source(), size + 8);
    return mat_variable(file.within(whole.slice(8)), 0);
  };
  Variable variable = mat_variable(file.within(front.slice(8)), 0, false);
  if (variable.load) {
    const double values = variable.type == "sparse" ? 0 : static_cast<double>(element_count(variable.shape));
    variable.load = [=, &options] {
      check_expansion(std::max(static_cast<double>(size), 8 * values), options, {file.source()});
      return expand().load();
    };
  } else if ((variable.type == "struct" || variable.type.ends_with("tensor")) &&
             (options.variable.empty() ||
              lower_case(options.variable).starts_with(lower_case(variable.name)))) {
    spent += static_cast<double>(size);
    check_expansion(spent, options, {file.source()});
    return expand();
  }
  return variable;
}

std::vector<Variable> mat5_variables(MatElements file, const ReadOptions& options) {
  std::vector<Variable> variables;
  double spent = 0;
  while (!file.done()) {
    const MatElement element = file.next();
    if (element.type != compressed_element && element.type != matrix_element)
      file.fail("expected a variable");
    Variable variable = element.type == matrix_element
                            ? mat_variable(file.within(element.bytes), 0)
                            : compressed_mat_variable(file, element.bytes, options, spent);
    // MATLAB keeps its own records in a variable without a name.
    if (!variable.name.empty()) variables.push_back(std::move(variable));
  }
  return variables;
}

}  // namespace

TensorInput read_mat(const Bytes& bytes, const std::string& source, const ReadOptions& options) {
  const std::string_view view = bytes.view();
  // Later versions begin with text.
  const bool version_4 = view.substr(0, 4).find('\0') != std::string_view::npos;
  const std::string_view mark = view.size() < mat_header_size ? "" : view.substr(mat_header_size - 2, 2);
  if (!version_4 && mark != "IM" && mark != "MI") {
    throw InputError({source}, "this is not a MAT-file, or it is truncated inside its header");
  }
  const std::endian order = mark == "IM" ? std::endian::little : std::endian::big;
  const bool version_5 = !version_4 && to_unsigned(view.substr(mat_header_size - 4, 2), order) == 0x100;
  TensorInput input = read_variable(
      version_5 ? mat5_variables({bytes.slice(mat_header_size), order, source}, options)
                : list_mat({bytes, source, options, version_4 ? MatVersion::v4 : MatVersion::v73}),
      source, options);
  input.description = fmt::format("MAT-file version {}, {}",
                                  version_4   ? "4"
                                  : version_5 ? "5 to 7"
                                              : "7.3",
                                  input.description);
  return input;
}

}  // namespace continuo::formats
