#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace continuo {

/// The most that compressed or piped input may expand to, unless the caller says otherwise.
inline constexpr std::size_t default_expansion_limit = 4'000'000'000;

/// Read-only bytes that keep their memory alive: a mapped file or a buffer. Copies share the memory.
class Bytes {
 public:
  Bytes() = default;
  explicit Bytes(std::string buffer);

  /// Maps a file, or reads it up to `limit` if it is a pipe. The path "-" is standard input.
  static Bytes read(const std::filesystem::path& path, std::size_t limit = default_expansion_limit);

  std::string_view view() const { return view_; }
  /// A part of these bytes, without a copy.
  Bytes slice(std::size_t offset, std::size_t length = std::string_view::npos) const;
  /// Copies a part of a mapped file without touching its pages. Returns false if these bytes are a buffer, or
  /// the file cannot be read.
  bool copy_from_file(std::size_t offset, std::span<char> to) const;

 private:
  class Descriptor;
  class Owner;
  class Mapping;
  class Buffer;

  std::shared_ptr<const Owner> owner_;
  std::string_view view_;
};

/// How messages name a path.
std::string source_name(const std::filesystem::path& path);

/// A size for a person, such as "800 MB".
std::string format_bytes(double bytes);

bool is_gzip(std::string_view bytes);
/// Expands every member of a gzip file. Throws InputError if it is damaged or expands past `limit`. Unless
/// that is above the default, it also does so past both 256 MB and 200 times the size of the file.
Bytes gunzip(std::string_view bytes, const std::string& source, std::size_t limit = default_expansion_limit);
/// At most so many bytes from the front of a zlib stream.
Bytes inflate_zlib(std::string_view bytes, const std::string& source, std::size_t most);

}  // namespace continuo
