#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "framework/core/input_error.hpp"
#include "problems/equations/operation.hpp"

namespace continuo::expression {

/// How deep parentheses, calls, signs and powers may nest. Sums and products may be of any length.
inline constexpr int max_nesting = 256;

/// A number (`constant`), a symbol (`variable`), or an operation on the terms before it.
struct Term {
  Operation operation = Operation::constant;
  double value = 0;
  /// Where a symbol stands in the text.
  std::size_t offset = 0;
  std::size_t length = 0;
};

/// An expression as it was written, and its terms in postfix order, so that nothing has to recurse over it.
struct Formula {
  std::string text{};
  Place place{};
  std::vector<Term> terms{};

  std::string_view name(const Term& symbol) const {
    return std::string_view{text}.substr(symbol.offset, symbol.length);
  }
  /// An error at a byte of the text, which it shows with a caret under that place.
  InputError error(std::size_t offset, const std::string& cause) const;
};

/// Throws InputError if the text, which begins at `place`, is not an expression.
Formula parse(std::string text, Place place = {});

/// Whether the text can name a symbol.
bool is_name(std::string_view text);

}  // namespace continuo::expression
