#include "drivers/report/html.hpp"

#include <fmt/format.h>

namespace continuo::report {

Html text(std::string_view words, std::size_t most_bytes) {
  std::size_t end = std::min(words.size(), most_bytes);
  while (end > 0 && end < words.size() && (static_cast<unsigned char>(words[end]) & 0xC0U) == 0x80U) --end;
  std::string escaped;
  for (const char byte : words.substr(0, end)) {
    switch (byte) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += static_cast<unsigned char>(byte) < ' ' && byte != '\n' ? ' ' : byte;
    }
  }
  if (end < words.size()) escaped += "…";
  return {escaped};
}

Html number(double value, int digits) { return {fmt::format("{:.{}g}", value == 0 ? 0.0 : value, digits)}; }

Html element(std::string_view tag, const Html& content, std::string_view css_class) {
  const std::string attribute = css_class.empty() ? "" : fmt::format(R"( class="{}")", css_class);
  return {fmt::format("<{0}{1}>{2}</{0}>", tag, attribute, content.markup)};
}

Html note(std::string_view words) { return element("p", text(words), "note"); }

Html section(std::string_view title, const Html& content) {
  if (content.markup.empty()) return {};
  return {fmt::format("<section><h2>{}</h2>\n{}</section>\n", text(title).markup, content.markup)};
}

Table::Table(const std::vector<std::string>& headings, std::size_t most_rows) : most_rows_(most_rows) {
  Html row;
  for (const auto& heading : headings) row += element("th", text(heading));
  body_ = element("tr", row);
}

void Table::add(const std::vector<Html>& cells) {
  if (++rows_ > most_rows_) return;
  Html row;
  for (const Html& cell : cells) row += element("td", cell);
  body_ += element("tr", row);
}

Html Table::html() const {
  if (rows_ == 0) return {};
  Html all = element("div", element("table", body_), "table");
  if (rows_ > most_rows_)
    all += note(fmt::format("The first {} of {}. The result has them all.", most_rows_, rows_));
  return all;
}

}  // namespace continuo::report
