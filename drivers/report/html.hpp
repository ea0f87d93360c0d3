#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace continuo::report {

/// Markup that is safe to place in a page. Users' text can enter it only through `text`.
struct Html {
  std::string markup{};

  Html& operator+=(const Html& more) {
    markup += more.markup;
    return *this;
  }
};

/// Escaped for use in an element or a quoted attribute, and cut after `most_bytes`.
Html text(std::string_view words, std::size_t most_bytes = 200);
/// With the given number of significant digits.
Html number(double value, int digits = 12);

Html element(std::string_view tag, const Html& content, std::string_view css_class = "");
Html note(std::string_view words);
/// A titled card, or nothing if there is no content.
Html section(std::string_view title, const Html& content);

/// A table that keeps its first rows, and says how many it left out.
class Table {
 public:
  explicit Table(const std::vector<std::string>& headings, std::size_t most_rows = 200);

  void add(const std::vector<Html>& cells);
  /// Nothing if there are no rows.
  Html html() const;

 private:
  Html body_;
  std::size_t most_rows_;
  std::size_t rows_ = 0;
};

}  // namespace continuo::report
