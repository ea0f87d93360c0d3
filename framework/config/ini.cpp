#include "framework/config/ini.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "framework/config/names.hpp"

// Boost.Program_options reads the sections and settings, but knows no places, quotes or continued lines, and
// cuts a value at any '#'. So each line is checked and tidied first, and its place is kept beside it.

namespace continuo::config {
namespace {

constexpr std::size_t largest_configuration = 256'000'000;
constexpr std::size_t most_title_lines = 3;

// What Boost sees in place of the characters at which it would cut a value. Neither can be in a file.
constexpr char hash_stand_in = '\x01';
constexpr char line_break_stand_in = '\x02';

struct Quotes {
  std::string_view open;
  std::string_view close;
};
constexpr std::array<Quotes, 4> quote_pairs{
    {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}}};

/// Where a comment begins: at a '#' beside a blank, or at a ';' before words. So `run#2.tns` and `1; 2` stay.
std::size_t comment_start(std::string_view text) {
  for (std::size_t at = text.find_first_of("#;"); at < text.size(); at = text.find_first_of("#;", at + 1)) {
    const std::string_view rest = trim(text.substr(at + 1));
    const bool apart = at == 0 || is_blank(text[at - 1]) || rest.empty() || is_blank(text[at + 1]);
    const bool before_number =
        !rest.empty() && std::string_view{"0123456789+-.["}.find(rest[0]) != std::string::npos;
    if (apart && (text[at] == '#' || !before_number)) return at;
  }
  return text.size();
}

std::string_view without_comment(std::string_view text) { return trim(text.substr(0, comment_start(text))); }

/// What stands between the quotes, if the value is one quoted string.
std::optional<std::string_view> quoted_part(std::string_view value) {
  for (const auto& quotes : quote_pairs) {
    if (!value.starts_with(quotes.open)) continue;
    const auto close = value.find(quotes.close, quotes.open.size());
    if (close == std::string_view::npos) continue;
    if (!without_comment(value.substr(close + quotes.close.size())).empty()) continue;
    return value.substr(quotes.open.size(), close - quotes.open.size());
  }
  return std::nullopt;
}

/// Rewrites a file with one setting to a line, and notes where each value began.
class IniTidier {
 public:
  explicit IniTidier(std::string source) : source_(std::move(source)) {}

  void take(const Line& line) {
    line_ = line;
    const std::string_view content = trim(line.text);
    refuse_control_characters();
    if (content.empty()) open_indent_.reset();
    if (content.empty() || content.front() == '#' || content.front() == ';') return;
    const bool has_equals = without_comment(content).find('=') != std::string_view::npos;
    const bool indented = open_indent_ && offset_of(content) > *open_indent_;
    if (must_continue_ || (indented && !has_equals && !is_header(content))) {
      tidy_ += line_break_stand_in + std::string(offset_of(content), ' ');
      append_value(without_comment(content));
    } else if (content.front() == '[') {
      take_header(content);
    } else if (has_equals) {
      take_setting(content);
    } else if (tidy_.empty() && titles_.size() < most_title_lines) {
      titles_.push_back(fmt::format("{}: took {} for a title; a comment begins with '#'",
                                    to_string(Place{source_, line.number}), excerpt(content)));
    } else {
      refuse_line(content);
    }
  }

  const std::string& tidy() const { return tidy_; }
  const std::vector<Place>& places() const { return places_; }
  /// A warning for each line of plain text above the first section.
  const std::vector<std::string>& titles() const { return titles_; }

 private:
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - line_.text.data());
  }

  Place place_of(std::string_view part) const {
    const std::string_view before = line_.text.substr(0, offset_of(part));
    const auto characters =
        std::count_if(before.begin(), before.end(), [](char c) { return (c & 0xC0) != 0x80; });
    return Place{source_, line_.number, 1 + static_cast<std::size_t>(characters)};
  }

  /// Tells "[path]" from a row of numbers in brackets.
  static bool is_header(std::string_view content) {
    const std::string name = lower_case(trim(content.substr(1)));
    return content.front() == '[' && !name.empty() && name.front() >= 'a' && name.front() <= 'z';
  }

  void refuse_control_characters() const {
    const auto* found = std::find_if(line_.text.begin(), line_.text.end(),
                                     [](char c) { return c >= 0 && c < ' ' && !is_blank(c); });
    if (found == line_.text.end()) return;
    throw InputError(place_of({found, 1}), "a control character; is this a configuration file?");
  }

  [[noreturn]] void refuse_line(std::string_view content) const {
    std::string_view hint;
    if (content.find(':') != std::string_view::npos) hint = "; write '=' in place of ':'";
    if (tidy_.empty()) hint = "; is this a configuration file?";
    if (content.starts_with("//") || content.starts_with('%')) hint = "; a comment begins with '#'";
    throw InputError(place_of(content), fmt::format("expected 'key = value' or '[section]', found {}{}",
                                                    excerpt(content), hint));
  }

  void take_header(std::string_view content) {
    const auto close = content.find(']');
    if (close == std::string_view::npos)
      throw InputError(place_of(content), "the section's name lacks its ']'");
    const std::string_view rest = trim(content.substr(close + 1));
    if (!rest.empty() && rest.front() != '#' && rest.front() != ';') {
      throw InputError(place_of(rest), fmt::format("{} after the section's name: put it on a line of its own",
                                                   excerpt(rest)));
    }
    const std::string_view name = trim(content.substr(1, close - 1));
    if (name.empty() || name.find_first_of("#.=[") != std::string_view::npos) {
      throw InputError(place_of(content), fmt::format("{} is not a section's name", excerpt(name)));
    }
    tidy_ += fmt::format("\n[{}]", lower_case(name));
    open_indent_.reset();
  }

  void take_setting(std::string_view content) {
    const auto equals = content.find('=');
    const std::string_view name = trim(content.substr(0, equals));
    if (name.empty()) throw InputError(place_of(content), "a key is missing before '='");
    tidy_ += '\n';
    append_escaped(name);
    tidy_ += '=';
    const std::string_view written = trim(content.substr(equals + 1));
    const auto in_quotes = quoted_part(written);
    places_.push_back(place_of(in_quotes.value_or(written)));
    open_indent_ = offset_of(content);
    if (in_quotes) {
      append_escaped(*in_quotes);
    } else {
      append_value(without_comment(written));
    }
  }

  void append_value(std::string_view value) {
    must_continue_ = value == "\\" || value.ends_with(" \\");
    append_escaped(must_continue_ ? trim(value.substr(0, value.size() - 1)) : value);
  }

  void append_escaped(std::string_view text) {
    std::replace_copy(text.begin(), text.end(), std::back_inserter(tidy_), '#', hash_stand_in);
  }

  std::string source_;
  Line line_;
  std::string tidy_;
  std::vector<Place> places_;
  std::vector<std::string> titles_;
  /// The indentation of the setting that a deeper line would continue.
  std::optional<std::size_t> open_indent_;
  bool must_continue_ = false;
};

std::string without_stand_ins(std::string text) {
  std::replace(text.begin(), text.end(), hash_stand_in, '#');
  std::replace(text.begin(), text.end(), line_break_stand_in, '\n');
  return text;
}

}  // namespace

IniFile parse_ini(Text text, const std::filesystem::path& folder) {
  simplify_typography(text);
  IniTidier tidier{text.source};
  for (Lines lines{text.view()}; const auto line = lines.next();) tidier.take(*line);

  namespace options = boost::program_options;
  std::istringstream stream{tidier.tidy()};
  const options::options_description any_key;
  const auto parsed = options::parse_config_file(stream, any_key, /*allow_unregistered=*/true);

  IniFile file{.warnings = std::move(text.warnings)};
  file.warnings.insert(file.warnings.end(), tidier.titles().begin(), tidier.titles().end());
  for (std::size_t i = 0; i < parsed.options.size(); ++i) {
    const auto& option = parsed.options[i];
    Setting setting{without_stand_ins(option.string_key), without_stand_ins(option.value.at(0)),
                    tidier.places().at(i), folder};
    if (setting.value.starts_with('\n')) {  // The value begins on the line below its key.
      const auto first = std::min(setting.value.find_first_not_of(" \n"), setting.value.size());
      setting.place.line += 1;
      setting.place.column = first;
      setting.value.erase(0, first);
    }
    file.entries.push_back(std::move(setting));
  }
  return file;
}

std::string ini_value(std::string_view value) {
  if (value.find('\n') == std::string_view::npos && (without_comment(value) != value || quoted_part(value))) {
    const char quote = value.find('"') == std::string_view::npos ? '"' : '\'';
    return quote + std::string{value} + quote;
  }
  std::string text;
  for (const char c : value) text += c == '\n' ? "\n  " : std::string{c};
  return text;
}

IniFile read_ini(const std::filesystem::path& file) {
  // A shell's <(...) and /dev/stdin have no folder of their own.
  const bool piped = file.string().starts_with("/dev/fd/") || file.parent_path() == "/dev";
  return parse_ini(read_text(file, largest_configuration),
                   piped ? std::filesystem::path{} : file.parent_path());
}

}  // namespace continuo::config
