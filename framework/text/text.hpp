#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "framework/text/bytes.hpp"

namespace continuo {

/// A text file as valid UTF-8, without a byte-order mark or a NUL, whose lines end in LF or CR LF.
struct Text {
  Bytes bytes{};
  /// The file's name, for messages.
  std::string source{};
  /// What had to be undone, for a summary: "gzip", "UTF-16LE".
  std::vector<std::string> notes{};
  /// What had to be guessed.
  std::vector<std::string> warnings{};
  /// Whether it is known to be all ASCII.
  bool ascii = false;

  std::string_view view() const { return bytes.view(); }
};

/// Reads a file, or standard input for "-". Undoes gzip, UTF-16, UTF-32 and lone CRs; what is not UTF-8 is
/// read as Windows-1252, with a warning. A plain file is mapped, not copied. Throws InputError for binary
/// data.
Text read_text(const std::filesystem::path& path, std::size_t limit = default_expansion_limit);

/// The same for bytes in memory. A named `encoding`, as iconv knows it, replaces the guess of a code page.
Text decode_text(Bytes bytes, std::string source, const std::string& encoding = {},
                 std::size_t limit = default_expansion_limit);

/// Replaces what word processors and web pages put in: no-break and other wide spaces, typographic minus
/// signs and line separators become their ASCII forms, and invisible marks are dropped.
void simplify_typography(Text& text);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

/// A piece of a user's input for a message: in quotes, shortened, and safe to print.
std::string excerpt(std::string_view text);

}  // namespace continuo
