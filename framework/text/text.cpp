#include "framework/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "framework/core/input_error.hpp"
#include "framework/text/lines.hpp"

namespace continuo {
namespace {

std::size_t ascii_length(std::string_view bytes) {
  std::size_t at = 0;
  for (std::array<std::uint64_t, 4> words{}; at + sizeof words <= bytes.size(); at += sizeof words) {
    std::memcpy(words.data(), bytes.data() + at, sizeof words);
    if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) != 0) break;
  }
  while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
  return at;
}

/// Whether it is ASCII with no NUL and no CR, which one sweep over a large file finds out.
bool needs_no_repair(std::string_view bytes) {
  constexpr std::size_t block = 4096;
  for (; !bytes.empty(); bytes.remove_prefix(std::min(bytes.size(), block))) {
    const std::size_t length = std::min(bytes.size(), block);
    unsigned char odd = 0;
#pragma omp simd reduction(| : odd)
    for (std::size_t at = 0; at < length; ++at) {
      const auto byte = static_cast<signed char>(bytes[at]);
      odd |= static_cast<unsigned char>(-((byte <= 0) | (byte == '\r')));
    }
    if (odd != 0) return false;
  }
  return true;
}

/// The length of the multi-byte character at the front, or 0 if it is malformed, overlong or a surrogate.
std::size_t sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (bytes.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  return code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

/// UTF-16 or UTF-32, by its mark or else by where the zero bytes of ASCII characters fall.
std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view{"\xFF\xFE\0\0", 4})) return "UTF-32LE";
  if (bytes.starts_with(std::string_view{"\0\0\xFE\xFF", 4})) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::size_t groups = std::min<std::size_t>(bytes.size(), 4096) / 4;
  std::array<std::size_t, 4> zeros{};
  for (std::size_t at = 0; at < 4 * groups; ++at) zeros[at % 4] += bytes[at] == '\0' ? 1 : 0;
  const auto common = [&](std::size_t at) { return 4 * zeros[at] > groups; };
  const auto rare = [&](std::size_t at) { return 8 * zeros[at] <= groups; };
  if (rare(0) && common(2) && common(3)) return "UTF-32LE";
  if (common(0) && common(1) && rare(3)) return "UTF-32BE";
  if (rare(0) && common(1) && rare(2) && common(3)) return "UTF-16LE";
  if (common(0) && rare(1) && common(2) && rare(3)) return "UTF-16BE";
  return std::nullopt;
}

/// Converts as much as is valid, and says whether that was all.
std::pair<std::string, bool> to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown encoding {}; `iconv -l` lists the known ones", excerpt(encoding)));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter{opened, iconv_close};
  std::string text;
  std::array<char, 1 << 14> block{};
  char* from = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0;) {
    char* to = block.data();
    std::size_t room = block.size();
    const bool failed =
        iconv(opened, &from, &left, &to, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(block.data(), to);
    if (failed) return {std::move(text), false};
  }
  return {std::move(text), true};
}

void convert_from(const std::string& encoding, Text& text) {
  auto [converted, whole] = to_utf8(text.view(), encoding);
  if (const std::size_t valid = valid_utf8_length(converted); !whole || valid < converted.size()) {
    throw InputError({text.source, line_at(converted, valid)},
                     fmt::format("the text is truncated or is not valid {}", encoding));
  }
  text.bytes = Bytes{std::move(converted)};
  text.notes.push_back(encoding);
}

void guess_code_page(Text& text, std::size_t first_invalid) {
  const std::size_t line = line_at(text.view(), first_invalid);
  auto [converted, whole] = to_utf8(text.view(), "Windows-1252");
  // Windows-1252 leaves five bytes undefined. Latin-1 leaves none, so different names stay different.
  const std::string encoding = whole ? "Windows-1252" : "ISO-8859-1";
  text.bytes = Bytes{whole ? std::move(converted) : to_utf8(text.view(), encoding).first};
  text.notes.push_back(encoding);
  text.warnings.push_back(
      fmt::format("{}:{}: the text is not UTF-8, so it was read as {}; if names look wrong, save it as UTF-8",
                  text.source, line, encoding));
}

void drop_byte_order_marks(Text& text) {
  while (text.view().starts_with("\xEF\xBB\xBF")) text.bytes = text.bytes.slice(3);
}

void replace_lone_returns(Text& text) {
  const std::string_view view = text.view();
  std::size_t at = view.find('\r');
  while (at != std::string_view::npos && view.substr(at, 2) == "\r\n") at = view.find('\r', at + 2);
  if (at == std::string_view::npos) return;
  std::string plain;
  plain.reserve(view.size());
  for (at = 0; at < view.size(); ++at) {
    // CR CR LF is one line end, translated twice.
    if (view.substr(at, 2) == "\r\n" || view.substr(at, 3) == "\r\r\n") continue;
    plain += view[at] == '\r' ? '\n' : view[at];
  }
  text.bytes = Bytes{std::move(plain)};
}

}  // namespace

std::size_t line_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  // Counts that fit a byte take an eighth of the vector instructions.
  for (text = text.substr(0, offset); !text.empty();
       text.remove_prefix(std::min<std::size_t>(text.size(), 240))) {
    unsigned char ends = 0;
    for (const char c : text.substr(0, 240)) ends = static_cast<unsigned char>(ends + (c == '\n'));
    line += ends;
  }
  return line;
}

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t at = ascii_length(bytes);
  while (at < bytes.size()) {
    const std::size_t length = sequence_length(bytes.substr(at));
    if (length == 0) break;
    at += length + ascii_length(bytes.substr(at + length));
  }
  return at;
}

Text read_text(const std::filesystem::path& path, std::size_t limit) {
  return decode_text(Bytes::read(path, limit), source_name(path), {}, limit);
}

Text decode_text(Bytes bytes, std::string source, const std::string& encoding, std::size_t limit) {
  Text text{.bytes = std::move(bytes), .source = std::move(source)};
  if (is_gzip(text.view())) {
    text.bytes = gunzip(text.view(), text.source, limit);
    text.notes.emplace_back("gzip");
  }
  if (const auto wide = wide_encoding(text.view())) {
    convert_from(*wide, text);
  } else if (!encoding.empty() && !text.view().starts_with("\xEF\xBB\xBF")) {
    convert_from(encoding, text);
  }
  drop_byte_order_marks(text);
  // DOS marks the end of a file with Ctrl-Z.
  if (text.view().ends_with('\x1a')) text.bytes = text.bytes.slice(0, text.view().size() - 1);
  text.ascii = needs_no_repair(text.view());
  if (text.ascii) return text;
  if (const std::size_t at = text.view().find('\0'); at != std::string_view::npos) {
    throw InputError({text.source, line_at(text.view(), at)},
                     "found a zero byte: the file is damaged, or is not text");
  }
  if (const std::size_t valid = valid_utf8_length(text.view()); valid < text.view().size()) {
    guess_code_page(text, valid);
  }
  replace_lone_returns(text);
  return text;
}

void simplify_typography(Text& text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 16> plain_forms{
      {{"\u00A0", " "},
       {"\u2002", " "},
       {"\u2003", " "},
       {"\u2007", " "},
       {"\u2009", " "},
       {"\u202F", " "},
       {"\u3000", " "},
       {"\u2212", "-"},
       {"\xC2\x85", "\n"},
       {"\u2028", "\n"},
       {"\u2029", "\n"},
       {"\uFEFF", ""},
       {"\u200B", ""},
       {"\u2060", ""},
       {"\u200E", ""},
       {"\u200F", ""}}};
  if (text.ascii) return;
  const std::string_view view = text.view();
  std::string plain;
  std::size_t copied = 0;
  for (std::size_t at = ascii_length(view); at < view.size(); at += ascii_length(view.substr(at))) {
    const std::string_view character =
        view.substr(at, std::max<std::size_t>(sequence_length(view.substr(at)), 1));
    const auto* form = std::find_if(plain_forms.begin(), plain_forms.end(),
                                    [&](const auto& pair) { return pair.first == character; });
    if (form != plain_forms.end()) {
      plain.append(view.substr(copied, at - copied)).append(form->second);
      copied = at + character.size();
    }
    at += character.size();
  }
  if (copied > 0) text.bytes = Bytes{std::move(plain.append(view.substr(copied)))};
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown;
  std::size_t at = 0;
  while (at < std::min(text.size(), longest)) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const std::size_t length = byte >= 0x80 ? sequence_length(text.substr(at)) : byte >= ' ' && byte != 0x7F;
    shown += length > 0 ? std::string{text.substr(at, length)} : fmt::format("\\x{:02x}", byte);
    at += std::max<std::size_t>(length, 1);
  }
  return fmt::format("'{}{}'", shown, at < text.size() ? "..." : "");
}

}  // namespace continuo
