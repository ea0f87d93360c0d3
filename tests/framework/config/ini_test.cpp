#include "framework/config/ini.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

using namespace continuo;

namespace {

std::vector<Setting> entries_of(std::string bytes) {
  return config::parse_ini(decode_text(Bytes{std::move(bytes)}, "test.ini"), {}).entries;
}

std::string value_after(const std::string& text) { return entries_of("[a]\nkey = " + text).at(0).value; }

std::string refusal_of(const std::string& bytes) {
  try {
    entries_of(bytes);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ini)

BOOST_AUTO_TEST_CASE(entries_keep_their_order_case_and_place) {
  const auto entries = entries_of("# title\n[ Start ]\nD = 1\n\n  u'=-u\n");
  BOOST_TEST_REQUIRE(entries.size() == 2);
  BOOST_TEST(entries[0].name == "start.D");
  BOOST_TEST(entries[1].name == "start.u'");
  BOOST_TEST(entries[1].value == "-u");
  BOOST_TEST(to_string(entries[1].place) == "test.ini:5:6");
}

BOOST_AUTO_TEST_CASE(a_file_reads_the_same_however_it_was_saved) {
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string{"[a]\r\nkey = -1\r\n"}) utf16 += {c, '\0'};
  for (const std::string& saved : std::vector<std::string>{
           utf16, "\xef\xbb\xbf[a]\nkey = -1", "[a]\rkey = -1\r", "My run\n\n[a]\nkey = -1",
           "[A]\n\tkey\t=\t-1\t\n", "[a]\nkey\u00a0=\u00a0\u22121\n",
           "; caf\xe9\n[a] ; note\nkey = \"-1\" ; note\n", "[a]\nkey = \u201c-1\u201d\n",
           "[a]\nkey = -1# note\n"}) {
    const auto entries = entries_of(saved);
    BOOST_TEST_REQUIRE(entries.size() == 1);
    BOOST_TEST(entries[0].name == "a.key");
    BOOST_TEST(entries[0].value == "-1");
  }
}

BOOST_AUTO_TEST_CASE(only_comments_are_cut_from_a_value) {
  BOOST_TEST(value_after("run#2.tns") == "run#2.tns");
  BOOST_TEST(value_after("1; 2") == "1; 2");
  BOOST_TEST(value_after("1 ; the first") == "1");
  BOOST_TEST(value_after("\"a # b\"") == "a # b");
  BOOST_TEST(value_after("a +\n  b # more") == "a +\n  b");
}

BOOST_AUTO_TEST_CASE(a_line_that_is_no_setting_is_refused_with_its_place) {
  BOOST_TEST(refusal_of("[a]\nkey: 1\n").starts_with("test.ini:2:1: expected 'key = value'"));
  BOOST_TEST(refusal_of("[a\n").starts_with("test.ini:1:1:"));
  BOOST_TEST(refusal_of("[a] key = 1\n").starts_with("test.ini:1:5:"));
  BOOST_TEST(refusal_of("[a]\n= 1\n").starts_with("test.ini:2:1:"));
}

BOOST_AUTO_TEST_CASE(a_written_value_reads_back) {
  std::mt19937 random{1};
  constexpr std::string_view alphabet = "a1 #;=[]'";
  for (int trial = 0; trial < 500; ++trial) {
    std::string value;
    while (value.empty() || random() % 6 != 0) value += alphabet[random() % alphabet.size()];
    value.insert(0, 1, 'x').push_back('x');
    BOOST_TEST(value_after(config::ini_value(value)) == value);
  }
}

BOOST_AUTO_TEST_SUITE_END()
