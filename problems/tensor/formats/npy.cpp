#include "problems/tensor/formats/npy.hpp"

#include <fmt/format.h>

#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

/// The header is a Python dictionary with three keys, in any order.
class HeaderDictionary {
 public:
  HeaderDictionary(std::string_view text, const std::string& source) : text_(text), source_(source) {}

  std::string descr() const {
    const std::string_view value = after("descr");
    if (value.starts_with('[')) throw Unusable({source_}, "the array holds records, not plain real numbers");
    const std::size_t end = value.find(value[0], 1);
    if ((value[0] != '\'' && value[0] != '"') || end == std::string_view::npos) fail("descr");
    return std::string{value.substr(1, end - 1)};
  }

  Layout layout() const {
    const std::string_view value = after("fortran_order");
    if (!value.starts_with("True") && !value.starts_with("False")) fail("fortran_order");
    return value.starts_with("True") ? Layout::column_major : Layout::row_major;
  }

  std::vector<std::size_t> shape() const {
    std::string_view value = after("shape");
    if (!value.starts_with('(') || value.find(')') == std::string_view::npos) fail("shape");
    std::vector<std::size_t> shape;
    for (value = trim(value.substr(1, value.find(')') - 1)); !value.empty();) {
      const std::size_t comma = std::min(value.find(','), value.size());
      std::string_view word = trim(value.substr(0, comma));
      // Python 2 marked long integers.
      if (word.ends_with('L')) word.remove_suffix(1);
      const auto side = parse_integer(word);
      if (!side || *side < 0) fail("shape");
      shape.push_back(static_cast<std::size_t>(*side));
      value = trim(value.substr(std::min(comma + 1, value.size())));
    }
    return shape;
  }

 private:
  [[noreturn]] void fail(std::string_view key) const {
    throw InputError({source_}, fmt::format("the .npy header has no valid '{}'", key));
  }

  std::string_view after(std::string_view key) const {
    const std::size_t at =
        std::min(text_.find(fmt::format("'{}'", key)), text_.find(fmt::format("\"{}\"", key)));
    if (at == std::string_view::npos) fail(key);
    const std::string_view rest = trim(text_.substr(at + key.size() + 2));
    if (rest.size() < 2 || rest[0] != ':') fail(key);
    return trim(rest.substr(1));
  }

  std::string_view text_;
  const std::string& source_;
};

NumberType number_type(const NpyHeader& header, const std::string& source) {
  NumberType type;
  std::string_view code = header.descr;
  if (code.starts_with('<')) type.order = std::endian::little;
  if (code.starts_with('>')) type.order = std::endian::big;
  if (code.find_first_of("<>|=") == 0) code.remove_prefix(1);
  if (code.starts_with('c')) throw Unusable({source}, std::string{complex_refusal}, header.shape);
  if (code.starts_with('O'))
    throw Unusable({source}, "the array holds Python objects; save it with dtype=float", header.shape);
  if (code.starts_with('i')) type.kind = NumberType::Kind::signed_integer;
  if (code.starts_with('u') || code.starts_with('b')) type.kind = NumberType::Kind::unsigned_integer;
  type.size = code.find_first_of("fiub") == 0 ? plain_integer(code.substr(1)).value_or(0) : 0;
  if (!type.supported()) {
    throw Unusable({source}, fmt::format("the type {} is not a real number", excerpt(header.descr)),
                   header.shape);
  }
  return type;
}

}  // namespace

NpyHeader read_npy_header(std::string_view bytes, const std::string& source) {
  if (!bytes.starts_with(npy_magic))
    throw InputError({source}, "this is not a .npy file: NumPy's mark is missing");
  if (bytes.size() < 12) throw InputError({source}, "the file is truncated inside its header");
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) throw InputError({source}, fmt::format("unknown .npy version {}", version));
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length = to_unsigned(bytes.substr(8, start - 8), std::endian::little);
  if (length > bytes.size() - start) throw InputError({source}, "the file is truncated inside its header");
  const HeaderDictionary dictionary{bytes.substr(start, length), source};
  return {dictionary.descr(), dictionary.shape(), dictionary.layout(), start + length};
}

NumberType checked_number_type(const NpyHeader& header, std::size_t size, const std::string& source) {
  const NumberType type = number_type(header, source);
  const std::size_t held = size < header.offset ? 0 : (size - header.offset) / type.size;
  if (held < element_count(header.shape)) {
    throw InputError({source}, fmt::format("the file is truncated: expected {} values, found {}",
                                           shape_text(header.shape), held));
  }
  check_shape(header.shape, {source});
  return type;
}

std::string describe(const NpyHeader& header) {
  return fmt::format("NumPy array, {}, {} order", header.descr,
                     header.layout == Layout::row_major ? "C" : "Fortran");
}

TensorInput read_npy(const Bytes& bytes, const std::string& source, Share share) {
  const NpyHeader header = read_npy_header(bytes.view(), source);
  const NumberType type = checked_number_type(header, bytes.view().size(), source);
  const Bytes raw = bytes.slice(header.offset, element_count(header.shape) * type.size);
  TensorInput input{.data = array_from_bytes(raw, type, header.shape, header.layout, share),
                    .description = describe(header),
                    .index_base = 0};
  if (const std::size_t extra = bytes.view().size() - header.offset - raw.view().size(); extra > 0) {
    input.warnings.push_back(fmt::format("{}: {} after the array not read", source, counted(extra, "byte")));
  }
  return input;
}

}  // namespace continuo::formats
