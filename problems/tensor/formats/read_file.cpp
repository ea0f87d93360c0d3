#include <fmt/format.h>

#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/detect.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

bool is_binary(std::optional<Format> format) { return format == Format::npy || format == Format::npz; }

TensorInput read_binary(Format format, const Bytes& bytes, const std::string& source,
                        const ReadOptions& options) {
  if (format == Format::npy) return read_npy(bytes, source, options.symmetric ? Share{} : options.share);
  return format == Format::npz ? read_npz(bytes, source, options) : read_mat(bytes, source, options);
}

TensorInput read_text_as(Format format, const Text& text, const std::filesystem::path& path,
                         ReadOptions options) {
  options.format = format;
  switch (format) {
    case Format::tns:
    case Format::table: return read_coordinates(text, options);
    case Format::grid: return read_grid(text, options);
    case Format::toolbox: return read_toolbox(text, options);
    case Format::mtx: return read_matrix_market(text, options);
    case Format::octave: return read_octave(text, options);
    case Format::edges: return read_edge_list(text, options);
    case Format::hif: return read_hif(text, options);
    case Format::hgr: return read_hmetis(text, options);
    case Format::benson: return read_benson_files(text, path, options);
    default: return read_binary(format, text.bytes, text.source, options);
  }
}

/// An option that changed nothing may mean that the file is not what the user takes it for.
void warn_of_idle_options(Format format, const ReadOptions& options, TensorInput& input) {
  const auto idle = [&](bool given, bool used, std::string_view key) {
    if (!given || used) return;
    input.warnings.push_back(fmt::format("problem.{} has no effect on the format {}", key, input.format));
  };
  const bool coordinates = format == Format::tns || format == Format::table || format == Format::toolbox;
  idle(!options.variable.empty(), format == Format::npz || format == Format::mat || format == Format::octave,
       "variable");
  idle(options.weights != Weights::declared, std::holds_alternative<EdgeList>(input.data), "weights");
  idle(options.index_base.has_value(), coordinates, "index_base");
  idle(options.layout.has_value(), format == Format::toolbox, "layout");
}

}  // namespace

TensorInput read_bytes(Bytes bytes, const std::filesystem::path& path, const ReadOptions& options) {
  const std::string source = source_name(path);
  const std::string name = plain_name(path);
  const bool zipped = is_gzip(bytes.view());
  if (zipped) bytes = gunzip(bytes.view(), source, options.expansion_limit);
  if (bytes.view().empty()) throw InputError({source}, "the file is empty");
  std::optional<Format> format = binary_format(bytes.view(), name, source);
  if (format && options.format && format != options.format) {
    throw InputError({source}, fmt::format("the file's format is {}, but problem.format says {}",
                                           name_of(*format), name_of(*options.format)));
  }
  if (!format && is_binary(options.format)) format = options.format;
  TensorInput input;
  try {
    if (format) {
      input = read_binary(*format, bytes, source, options);
    } else {
      Text text = decode_text(std::move(bytes), source, options.encoding, options.expansion_limit);
      Text plain = text;
      simplify_typography(plain);
      format = text_format(plain, name, options);
      // JSON keeps its strings as they are.
      input = read_text_as(*format, format == Format::hif ? text : plain, path, options);
      for (const std::string& note : text.notes) input.description += ", " + note;
      input.warnings.insert(input.warnings.begin(), text.warnings.begin(), text.warnings.end());
    }
  } catch (Unusable& unusable) {
    if (format) unusable.format = name_of(*format);
    throw;
  }
  input.source = source;
  input.format = name_of(*format);
  if (zipped) input.description += ", gzip";
  warn_of_idle_options(*format, options, input);
  if (options.symmetric) mirror_entries(input, options);
  return input;
}

TensorInput read_file(const std::filesystem::path& path, const ReadOptions& options) {
  return read_bytes(Bytes::read(path, options.expansion_limit), path, options);
}

}  // namespace continuo::formats
