#include "framework/text/text.hpp"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <bit>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>

#include "framework/core/input_error.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/numbers.hpp"

namespace continuo {
namespace {

using namespace std::string_literals;

std::string decoded(std::string bytes, const std::string& encoding = {}) {
  return std::string{decode_text(Bytes{std::move(bytes)}, "a", encoding).view()};
}

std::string gzipped(const std::string& text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_CASE(encodings_become_utf8) {
  for (const std::string& bytes :
       {"x é\n"s, "\xEF\xBB\xBFx é\n"s, "x \xE9\n"s, "\xFF\xFEx\0 \0\xE9\0\n\0"s, "x\0 \0\xE9\0\n\0"s,
        "\xFE\xFF\0x\0 \0\xE9\0\n"s, "\xFF\xFE\0\0x\0\0\0 \0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    BOOST_TEST(decoded(bytes) == "x é\n");
  }
  BOOST_TEST(decoded("\xE9", "CP1251") == "й");
  BOOST_TEST(decode_text(Bytes{"a\n\xE9"}, "a").warnings.at(0).starts_with("a:2: the text is not UTF-8"));
  BOOST_CHECK_THROW(decoded("\xFF\xFEx\0y"s), InputError);
  BOOST_CHECK_THROW(decoded("some text and\0 a zero byte in it"s), InputError);
}

BOOST_AUTO_TEST_CASE(any_line_end_parts_lines) {
  const std::string text = decoded("a\nb\r\nc\rd\r\r\n\ne");
  std::string joined;
  for (Lines lines{text}; const auto line = lines.next();)
    joined += fmt::format("{}{}", line->number, line->text);
  BOOST_TEST(joined == "1a2b3c4d56e");
}

BOOST_AUTO_TEST_CASE(gzip_is_undone_within_a_limit) {
  const std::string large(200'000, 'x');
  BOOST_TEST(decoded(gzipped("one\n") + gzipped(large)) == "one\n" + large);
  BOOST_CHECK_THROW(gunzip(gzipped(large), "a", large.size() - 1), InputError);
  BOOST_CHECK_THROW(decoded(gzipped(large).substr(0, 100)), InputError);
}

BOOST_AUTO_TEST_CASE(a_small_file_cannot_fill_the_memory) {
  const std::string member = gzipped(std::string(1'000'000, '\0'));
  std::string bomb;
  for (int k = 0; k < 300; ++k) bomb += member;
  BOOST_CHECK_THROW(gunzip(bomb, "a"), InputError);
}

BOOST_AUTO_TEST_CASE(numbers_as_people_write_them) {
  for (const char* text : {"0.001", "+.001", "1e-3", "1D-3", "1.0d-03", "1.0-003", "1E\u22123"}) {
    BOOST_TEST(parse_real(text).value() == 0.001, text);
  }
  BOOST_TEST(parse_real("-2,5", DecimalMark::comma).value() == -2.5);
  for (const char* text : {"", "+", "1,5", "1e", "1-3", "0x10", "1 2", "+-1"})
    BOOST_TEST(!parse_real(text), text);
  BOOST_TEST(std::isinf(parse_real("1e999").value()));
  BOOST_TEST(parse_integer("3.0e2").value() == 300);
  BOOST_TEST(!parse_integer("2.5"));
}

BOOST_AUTO_TEST_CASE(doubles_round_trip) {
  std::mt19937_64 random{1};
  for (int k = 0; k < 2000; ++k) {
    const auto value = std::bit_cast<double>(random());
    if (std::isfinite(value)) BOOST_TEST(parse_real(fmt::format("{}", value)).value() == value);
  }
}

BOOST_AUTO_TEST_CASE(excerpts_are_safe_to_print) {
  BOOST_TEST(excerpt("é\x1b[0m\xFF") == "'é\\x1b[0m\\xff'");
  BOOST_TEST(excerpt(std::string(1000, 'x')).size() < 70U);
}

}  // namespace continuo
