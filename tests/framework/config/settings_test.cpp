#include "framework/config/settings.hpp"

#include <boost/test/unit_test.hpp>

#include "framework/config/registry.hpp"
#include "framework/config/suggest.hpp"

using namespace continuo;

namespace {

const Key<double> size_key{"shape.size", "1", "", positive};
const Key<std::int64_t> count_key{"shape.count", "", ""};
const Key<std::vector<double>> list_key{"shape.list", "", ""};
const Key<std::filesystem::path> input_key{"problem.input", "", ""};

template <class T>
T read_as(const Key<T>& key, const std::string& text) {
  Settings settings;
  settings.set({key.name, text, {}, "folder"});
  return settings[key];
}

}  // namespace

BOOST_AUTO_TEST_SUITE(settings)

BOOST_AUTO_TEST_CASE(the_user_wins_over_a_module_which_wins_over_the_key) {
  Settings settings;
  BOOST_TEST(settings[size_key] == 1);
  settings.set("Shape.SIZE", "3");
  settings.set_default(size_key, "2");
  BOOST_TEST(settings[size_key] == 3);
  settings.set("shape.size", "");
  BOOST_TEST(settings[size_key] == 2);
  BOOST_CHECK_THROW(settings[count_key], InputError);
}

BOOST_AUTO_TEST_CASE(numbers_as_people_type_them) {
  BOOST_TEST(read_as(size_key, "1D-3") == 1e-3);
  BOOST_TEST(read_as(size_key, "+1/4") == 0.25);
  BOOST_TEST(read_as(size_key, "0,125") == 0.125);
  BOOST_TEST(read_as(list_key, "0,5; 1,5") == (std::vector<double>{0.5, 1.5}));
  BOOST_TEST(read_as(count_key, "1e6") == 1'000'000);
  for (const char* list : {"1 -2", "1,-2", "[1, -2]", "1; -2"})
    BOOST_TEST(read_as(list_key, list) == (std::vector<double>{1, -2}));
  for (const char* bad : {"0", "nan", "inf", "1,500", "1,2,3", "1 2", "1/0", "1x"})
    BOOST_CHECK_THROW(read_as(size_key, bad), InputError);
  BOOST_CHECK_THROW(read_as(count_key, "1.5"), InputError);
  BOOST_CHECK_THROW(read_as(list_key, "0,5 1,5"), InputError);
}

BOOST_AUTO_TEST_CASE(a_path_starts_from_its_file) {
  BOOST_TEST(read_as(input_key, "a.tns") == "folder/a.tns");
  for (const char* kept : {"/a.tns", "-", "random"}) BOOST_TEST(read_as(input_key, kept) == kept);
}

BOOST_AUTO_TEST_CASE(only_a_near_name_is_suggested) {
  const std::vector<std::string> known{"euler", "hermite", "secant"};
  BOOST_TEST(nearest_name("Eulre", known).value_or("") == "euler");
  BOOST_TEST(!nearest_name("taylor", known));
}

BOOST_AUTO_TEST_CASE(a_faulty_declaration_is_refused_when_it_is_added) {
  const auto run = [](Run& /*run*/) { return Result{}; };
  Registry registry;
  BOOST_CHECK_THROW(registry.add(Module{.name = "no_run"}), InputError);
  BOOST_CHECK_THROW(registry.add(Module{.name = "two words", .run = run}), InputError);
  BOOST_CHECK_THROW(registry.add(Module{.name = "a", .keys = {Key<double>{"a.b", "x", ""}}, .run = run}),
                    InputError);
  BOOST_TEST(registry.modules().empty());
}

BOOST_AUTO_TEST_SUITE_END()
