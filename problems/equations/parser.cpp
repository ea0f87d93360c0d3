#include <fmt/format.h>

#include <boost/spirit/home/x3.hpp>
#include <charconv>
#include <utility>

#include "framework/config/suggest.hpp"
#include "problems/equations/formula.hpp"

namespace continuo::expression {
namespace grammar {

namespace x3 = boost::spirit::x3;
using Cursor = const char*;

/// Receives what the grammar recognizes, and writes it down in postfix order.
class Writer {
 public:
  explicit Writer(Formula& formula) : formula_(formula) {}

  [[noreturn]] void fail(Cursor at, const std::string& cause) const {
    throw formula_.error(
        std::min(formula_.text.find_first_not_of(" \t\r\n", offset(at)), formula_.text.size()), cause);
  }

  void number(std::string_view digits) {
    double value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
      fail(digits.data(), "this number is outside the range of a double");
    }
    formula_.terms.push_back({.value = value});
  }

  void symbol(std::string_view name) {
    formula_.terms.push_back({Operation::variable, 0, offset(name.data()), name.size()});
  }

  void operation(Operation operation) { formula_.terms.push_back({operation}); }

  void descend(Cursor at) {
    if (depth_++ > max_nesting) {
      fail(at, fmt::format("the expression is nested more than {} deep; name a part of it in [definitions]",
                           max_nesting));
    }
  }
  void ascend() { --depth_; }

  void open_call(std::string_view name) {
    const auto function = find_function(name);
    if (!function) {
      fail(name.data(), fmt::format("unknown function '{}'{}", name,
                                    nearest_name(name, function_names())
                                        ? suggestion(name, function_names())
                                        : fmt::format("; for a product, write {}*(...)", name)));
    }
    calls_.push_back({name, *function});
  }

  void argument() { ++calls_.back().arguments; }

  void close_call() {
    const Call call = calls_.back();
    calls_.pop_back();
    const bool variadic = call.function == Operation::min || call.function == Operation::max;
    const int wanted = arity(call.function);
    if (variadic ? call.arguments < wanted : call.arguments != wanted) {
      fail(call.name.data(),
           fmt::format("'{}' takes {}{} argument{}, not {}", call.name, variadic ? "at least " : "", wanted,
                       wanted > 1 ? "s" : "", call.arguments));
    }
    for (int i = wanted; i <= call.arguments; ++i) operation(call.function);
  }

 private:
  struct Call {
    std::string_view name;
    Operation function;
    int arguments = 0;
  };

  std::size_t offset(Cursor at) const { return static_cast<std::size_t>(at - formula_.text.data()); }

  Formula& formula_;
  std::vector<Call> calls_;
  int depth_ = 0;
};

template <class Context>
Writer& writer(const Context& context) {
  return x3::get<Writer>(context);
}

template <class Context>
Cursor position(const Context& context) {
  return x3::_where(context).begin();
}

/// Passes the text that a parser matches to a member of the Writer.
template <class Parser>
constexpr auto hand(const Parser& parser, void (Writer::*receive)(std::string_view)) {
  return x3::raw[x3::lexeme[parser]][([receive](auto& context) {
    const auto& match = x3::_attr(context);
    (writer(context).*receive)({match.begin(), match.size()});
  })];
}

constexpr auto tell(void (Writer::*receive)()) {
  return x3::eps[([receive](auto& context) { (writer(context).*receive)(); })];
}

constexpr auto emit(Operation operation) {
  return x3::eps[([operation](auto& context) { writer(context).operation(operation); })];
}

constexpr auto refuse(const char* cause) {
  return x3::eps[([cause](auto& context) { writer(context).fail(position(context), cause); })];
}

// Sets are spelled out, because Spirit's character classes assert on bytes beyond ASCII.
constexpr auto blank = x3::lit(' ') | '\t' | '\r' | '\n';
constexpr auto digit = x3::char_('0', '9');
constexpr auto greek = x3::char_('\xCE', '\xCF') >> x3::char_('\x80', '\xBF');
constexpr auto letter = x3::char_('a', 'z') | x3::char_('A', 'Z') | '_' | greek;
constexpr auto name = x3::omit[letter >> *(letter | digit)];
constexpr auto exponent = (x3::lit('e') | 'E') >> -(x3::lit('+') | '-') >> +digit;
constexpr auto number = x3::omit[((+digit >> -('.' >> *digit)) | ('.' >> +digit)) >> -exponent];

constexpr x3::rule<class Sum> sum{"sum"};
constexpr x3::rule<class Product> product{"product"};
constexpr x3::rule<class Factor> factor{"factor"};
constexpr x3::rule<class Atom> atom{"atom"};
constexpr x3::rule<class Juxtaposed> juxtaposed{"juxtaposed"};

const auto descend = x3::eps[([](auto& context) { writer(context).descend(position(context)); })];
const auto close = ')' | juxtaposed | refuse("expected an operator or a closing parenthesis");
const auto call = &(x3::lexeme[name] >> '(') >> hand(name, &Writer::open_call) >> '(' >>
                  (sum >> tell(&Writer::argument)) % ',' >> close >> tell(&Writer::close_call);
const auto power = atom >> -((x3::lit('^') | "**") >> factor >> emit(Operation::power));

const auto juxtaposed_def = &(letter | digit | '(') >>
                            refuse("expected an operator; a product needs its '*'");
const auto atom_def = hand(number, &Writer::number) | call | hand(name, &Writer::symbol) |
                      ('(' >> sum >> close) | refuse("expected a number, a symbol or '('");
const auto factor_def = descend >> (('-' >> factor >> emit(Operation::negate)) | ('+' >> factor) | power) >>
                        tell(&Writer::ascend);
const auto product_def = factor >> *(('*' >> factor >> emit(Operation::multiply)) |
                                     ('/' >> factor >> emit(Operation::divide)));
const auto sum_def = product >> *(('+' >> product >> emit(Operation::add)) |
                                  ('-' >> product >> emit(Operation::subtract)));
BOOST_SPIRIT_DEFINE(sum, product, factor, atom, juxtaposed)

const auto whole = sum >>
                   (x3::eoi | juxtaposed | (&x3::lit(')') >> refuse("this parenthesis was never opened")) |
                    (&x3::lit('=') >> refuse("unexpected '='; write a = b as the expression a - (b)")) |
                    refuse("expected an operator: + - * / ^"));

}  // namespace grammar

Formula parse(std::string text, Place place) {
  namespace x3 = boost::spirit::x3;
  Formula formula{std::move(text), std::move(place)};
  grammar::Writer writer{formula};
  grammar::Cursor first = formula.text.data();
  // Every choice in the grammar ends in a refusal, so it either matches or throws.
  x3::phrase_parse(first, first + formula.text.size(), x3::with<grammar::Writer>(writer)[grammar::whole],
                   grammar::blank);
  return formula;
}

bool is_name(std::string_view text) {
  grammar::Cursor first = text.data();
  return boost::spirit::x3::parse(first, first + text.size(), grammar::name >> boost::spirit::x3::eoi);
}

}  // namespace continuo::expression
