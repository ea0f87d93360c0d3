#include "problems/tensor/formats/hif_records.hpp"

#include <fmt/format.h>

#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "problems/tensor/formats/heading.hpp"

namespace continuo::formats {
namespace {

/// Lets the scanner see how far the parser has read, which the parser itself does not tell.
struct WatchedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  WatchedCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const WatchedCursor& other) const { return *at == *other.at; }
};

struct JsonValue {
  enum class Type { null, flag, number, integer, string, object, array };

  Type type = Type::null;
  double number = 0;
  std::string text{};
};

/// Follows nlohmann's SAX events. A value's depth is the number of objects and arrays that are open round it.
class HifScanner {
 public:
  using Type = JsonValue::Type;

  HifScanner(const Text& text, const std::function<void(const HifRecord&)>& take)
      : text_(text), take_(take), at_(text.view().data()) {}

  HifSummary scan() && {
    const char* end = at_ + text_.view().size();
    nlohmann::json::sax_parse(WatchedCursor{&at_}, WatchedCursor{&end}, this);
    if (!seen_.contains("incidences"))
      throw InputError({text_.source}, "this JSON is not HIF: it has no \"incidences\"");
    return std::move(summary_);
  }

  bool null() { return value({}); }
  bool boolean(bool /*flag*/) { return value({Type::flag}); }
  bool number_integer(std::int64_t n) {
    return value({Type::integer, static_cast<double>(n), std::to_string(n)});
  }
  bool number_unsigned(std::uint64_t n) {
    return value({Type::integer, static_cast<double>(n), std::to_string(n)});
  }
  bool number_float(double x, const std::string& written) {
    // To JSON Schema 2.0 is an integer, and so are digits too many for 64 bits.
    if (x == std::trunc(x) && std::abs(x) < 0x1p53) return number_integer(static_cast<std::int64_t>(x));
    return value(
        {written.find_first_not_of("-0123456789") == std::string::npos ? Type::integer : Type::number, x,
         written});
  }
  bool string(std::string& text) { return value({Type::string, 0, std::move(text)}); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return value({}); }
  bool start_object(std::size_t /*size*/) { return open(Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Type::array); }
  bool key(std::string& key) {
    if (depth_ < keys_.size()) keys_[depth_] = std::move(key);
    return true;
  }
  bool end_object() {
    if (--depth_ == 2 && listing_) end_record();
    return true;
  }
  bool end_array() {
    --depth_;
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) {
    const bool ended = at_ == text_.view().data() + text_.view().size();
    const std::string_view near =
        std::string_view{token}.substr(token.size() - std::min<std::size_t>(token.size(), 30));
    fail(
        fmt::format("the JSON is {} near {}", ended ? "truncated or malformed" : "malformed", excerpt(near)));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    const auto read = static_cast<std::size_t>(at_ - text_.view().data());
    throw InputError({text_.source, line_at(text_.view(), read == 0 ? 0 : read - 1)}, cause);
  }

  void note_fault(std::string fault) {
    if (summary_.faults.size() < 10) summary_.faults.insert(std::move(fault));
  }

  bool open(Type type) {
    value({type});
    if (++depth_ > max_nesting)
      fail(fmt::format("the JSON is nested too deeply: the limit is {}", max_nesting));
    if (depth_ < keys_.size()) keys_[depth_].clear();
    return true;
  }

  bool value(JsonValue value) {
    if (depth_ == 0 && value.type != Type::object)
      fail("this JSON is not HIF, which is an object with \"incidences\"");
    if (depth_ == 1) top_member(keys_[1], value);
    if (depth_ < 2 || !listing_) return true;
    if (depth_ == 2) {
      if (value.type != Type::object) fail(fmt::format("each item of \"{}\" must be an object", keys_[1]));
      record_ = {.kind = record_.kind};
    } else if (depth_ == 3) {
      record_member(keys_[3], std::move(value));
    } else if (depth_ == 4 && keys_[3] == "attrs" && keys_[4] == "weight" && is_json_number(value)) {
      record_.attrs_weight = value.number;
    }
    return true;
  }

  static bool is_json_number(const JsonValue& value) {
    return value.type == Type::number || value.type == Type::integer;
  }

  void top_member(const std::string& key, const JsonValue& value) {
    using Kind = HifRecord::Kind;
    listing_ = is_one_of(key, {"incidences", "edges", "nodes"});
    if (listing_) {
      if (value.type != Type::array) fail(fmt::format("\"{}\" must be an array", key));
      if (!seen_.insert(key).second) fail(fmt::format("\"{}\" comes twice", key));
      record_.kind = key == "edges" ? Kind::edge : key == "nodes" ? Kind::node : Kind::incidence;
    } else if (key == "network-type") {
      summary_.network_type = value.text;
      if (!is_one_of(value.text, {"undirected", "directed", "asc"}))
        note_fault("unknown network-type " + excerpt(value.text));
    } else if (key != "metadata") {
      note_fault("unknown member " + excerpt(key));
    } else if (value.type != Type::object) {
      note_fault("metadata is not an object");
    }
  }

  void record_member(const std::string& key, JsonValue value) {
    using Kind = HifRecord::Kind;
    if ((key == "edge" && record_.kind != Kind::node) || (key == "node" && record_.kind != Kind::edge)) {
      if (value.type != Type::string && value.type != Type::integer)
        fail(fmt::format("\"{}\" must be a string or an integer", key));
      (key == "edge" ? record_.edge : record_.node) =
          HifId{std::move(value.text), value.type == Type::integer};
    } else if (key == "weight") {
      if (!is_json_number(value)) fail("\"weight\" must be a number");
      record_.weight = value.number;
    } else if (key == "direction" && record_.kind == Kind::incidence) {
      record_.directed = true;
      if (!is_one_of(value.text, {"head", "tail"})) note_fault("unknown direction " + excerpt(value.text));
    } else if (key != "attrs") {
      note_fault(fmt::format("unknown member {} in {}", excerpt(key), keys_[1]));
    } else if (value.type != Type::object) {
      note_fault("attrs is not an object");
    }
  }

  void end_record() {
    if (!record_.edge && record_.kind != HifRecord::Kind::node)
      fail(fmt::format(R"(an item of "{}" has no "edge")", keys_[1]));
    if (!record_.node && record_.kind != HifRecord::Kind::edge)
      fail(fmt::format(R"(an item of "{}" has no "node")", keys_[1]));
    try {
      take_(record_);
    } catch (const InputError& error) {
      fail(error.cause());
    }
  }

  const Text& text_;
  const std::function<void(const HifRecord&)>& take_;
  const char* at_;
  std::size_t depth_ = 0;
  /// The present key at each depth that matters.
  std::array<std::string, 5> keys_;
  bool listing_ = false;
  std::set<std::string> seen_;
  HifRecord record_;
  HifSummary summary_;
};

}  // namespace

HifSummary scan_hif(const Text& text, const std::function<void(const HifRecord&)>& take) {
  return HifScanner{text, take}.scan();
}

}  // namespace continuo::formats
