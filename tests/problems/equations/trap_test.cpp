// Curves on which continuation codes go wrong, at default settings. Every answer is known in closed form.

#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numbers>

#include "tests/problems/equations/expectation.hpp"

namespace continuo::testing {
namespace {

using std::numbers::pi;
using std::numbers::sqrt2;

/// The entries for a range, a start such as "p=0 x=1", and equations such as "x'=p-x; f=y".
std::string curve(const std::string& range, const std::string& start, const std::string& equations) {
  std::string entries = "path.range=" + range;
  std::istringstream values{start};
  for (std::string value; values >> value;) entries += ";start." + value;
  std::istringstream lines{equations};
  for (std::string line; std::getline(lines >> std::ws, line, ';');) entries += ";equations." + line;
  return entries;
}

std::string downwards(const std::string& entries) { return entries + ";path.direction=down"; }

void check_curves(const std::vector<ExpectedCurve>& curves) {
  for (const ExpectedCurve& wanted : curves) check_curve(wanted);
}

void check_fails(const std::string& entries, const std::string& word) {
  const Result result = run_module("equations", configure(entries));
  BOOST_TEST((result.status == Status::failed), entries);
  BOOST_TEST(result.message.find(word) != std::string::npos, entries << ": " << result.message);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(traps)

BOOST_AUTO_TEST_CASE(units_do_not_matter) {
  for (const double x : {1e-9, 1.0, 1e9}) {
    for (const double p : {1e-9, 1.0, 1e9}) {
      check_curve({"parabola",
                   curve(fmt::format("{} {}", -p, 2 * p), fmt::format("p=0 x={}", -x),
                         fmt::format("f=(x/{})^2+p/{}-1", x, p)),
                   {fold(p)},
                   {-p, sqrt2 * x},
                   Termination::range,
                   p});
    }
  }
  const double turn = 2 / std::sqrt(27);
  check_curves({
      {"rows", curve("-1 2", "p=0 x=-1 y=-1", "f=1e14*(x*y+p-1); g=(x-y)/1e14"), {fold(1)}, {-1, sqrt2}},
      {"columns", curve("-1 2", "p=0 x=-1e-8 y=-1e8", "f=x*y+p-1; g=1e8*x-y/1e8"), {fold(1)}, {-1}},
      {"tiny from zero", curve("-1 6", "p=0 x=0", "f=p-1e6*x*(1e6*x-3)^2"), {fold(4), fold(0)}, {6}},
      {"offset unknown",
       curve("-2 2", "p=-1.875 x=9998.5", "f=p+(x-1e4)-(x-1e4)^3"),
       {fold(turn), fold(-turn)}},
      {"offset parameter",
       curve("0 2e4", "p=9998.125 x=-1.5", "f=p-1e4+x-x^3"),
       {fold(1e4 + turn), fold(1e4 - turn)}},
      {"far away", curve("-1e6 1e6", "p=-999900 x=-100", "f=p+x-x^3"), {fold(turn), fold(-turn)}},
  });
}

BOOST_AUTO_TEST_CASE(close_folds_are_told_from_none) {
  for (const double a : {3e-2, 1e-3, 1e-4}) {
    const double turn = 2 * a * a * a;
    check_curves({
        {"narrow S",
         curve("-2 2", "p=-0.7 x=1", fmt::format("f=(x-2)^3-3*{}^2*(x-2)-p+0.3", a)),
         {fold(0.3 + turn), fold(0.3 - turn)},
         {2}},
        {"no S", curve("-2 1", "p=-1 x=-1", fmt::format("f=x^3+3*{}^2*x-p", a)), {}, {1}},
    });
  }
  const double kink = 1e-3 * (sqrt2 - std::acosh(sqrt2));
  check_curves({
      {"kink", curve("-2 1", "p=-0.998 x=-1", "f=x-2e-3*tanh(1e3*x)-p"), {fold(kink), fold(-kink)}, {1}},
      {"cusp point", curve("-2 1", "p=-1 x=-1", "x'=p-x^3"), {}, {1, 1}},
      {"flat fold", curve("-1 2", "p=0 x=-1", "f=x^4+p-1"), {fold(1)}, {-1, std::sqrt(sqrt2)}},
      {"three folds", curve("-1 1", "p=-0.9998 x=-1", "f=p+(x^2-1e-4)^2"), {fold(0), fold(-1e-8), fold(0)}},
      {"hairpin", curve("-1 2", "p=0 x=0.9999", "f=1e8*(x-1)^2+p-1"), {fold(1)}, {-1, 1 + 1e-4 * sqrt2}},
      {"fold just inside", curve("-1 1.00000001", "p=0 x=-1", "f=x^2+p-1"), {fold(1)}, {-1, sqrt2}},
      {"fold just outside", curve("-1 0.99999999", "p=0 x=-1", "f=x^2+p-1"), {}, {0.99999999, -1e-4}},
  });
}

BOOST_AUTO_TEST_CASE(a_nearby_curve_is_not_jumped_to) {
  for (const double gap : {1e-4, 1e-10}) {
    const auto with_gap = [&](const std::string& entries) {
      return fmt::format("{};constants.e={}", entries, gap);
    };
    check_curves({
        {"avoided", with_gap(curve("-2 1", "p=-1 x=1", "f=x^2-p^2-e")), {}, {1, std::sqrt(1 + gap)}},
        {"turned back", with_gap(curve("-2 1", "p=-1 x=1", "f=x^2-p^2+e")), {fold(-std::sqrt(gap))}, {-2}},
        {"avoided twice",
         with_gap(curve("-2 1", "p=-1 x=1 y=1", "f=x^2-p^2-e; g=y^2-p^2-e")),
         {},
         {1, std::sqrt(1 + gap), std::sqrt(1 + gap)}},
        {"imperfect pitchfork", with_gap(curve("-2 1", "p=-1 x=0", "x'=p*x-x^3+e")), {}, {1, 1 + gap / 2}},
    });
  }
  check_curves({
      {"parallel", curve("0 3", "p=0 x=0", "f=(x-sin(3*p))*((x-sin(3*p))^2-1e-8)"), {}, {3, std::sin(9)}},
      {"stripes", curve("0 3", "p=0 x=0", "f=sin(200*(x-p^2))"), {}, {3, 9}},
      {"near touch", curve("-1 1", "p=-1 x=1", "f=(x-p^2)*(x+p^2+1e-6)"), {}, {1, 1}},
  });
}

BOOST_AUTO_TEST_CASE(crossings_do_not_cancel) {
  for (const auto& keys : {std::pair{"x'", "y'"}, std::pair{"f", "g"}}) {
    const auto pair = [&](const char* first, const char* second) {
      return curve("-1 1", "p=0 x=0 y=0", fmt::format("{}={};{}={}", keys.first, first, keys.second, second));
    };
    check_curves({
        {"same way", pair("(p-0.37)*x-x^2", "(p-0.3701)*y-y^2"), {crossing(0.37), crossing(0.3701)}},
        {"opposite ways", pair("(p-0.37)*x-x^2", "(0.3701-p)*y-y^2"), {crossing(0.37), crossing(0.3701)}},
        {"in and out", pair("(p-0.37)*(p-0.3701)*x-x^3", "-y"), {crossing(0.37), crossing(0.3701)}},
        {"nearly in", pair("-((p-0.37)^2+1e-8)*x-x^3", "-y"), {}},
        {"double", pair("(p-0.13)*x-x^3", "(p-0.13)*y-y^3"), {crossing(0.13)}},
    });
  }
  const double golden = std::numbers::phi;
  check_curves({
      {"triple", curve("-2 1", "p=-1 x=0 y=0 z=0", "x'=p*x-x^3; y'=p*y-y^3; z'=p*z-z^3"), {crossing(0)}},
      {"shallow", curve("-1 1", "p=-1 x=1", "f=(x-p^2)*(x-p^2-0.01*(p-0.2))"), {crossing(0.2)}, {1, 1}},
      {"multiplied out",
       curve("-1 2", "p=-1 x=1", "f=x^2-x*p^2-x*p-x+p^3+p^2"),
       {crossing(1 - golden), crossing(golden)},
       {2, 4}},
      {"beside a fold",
       curve("-1 2", "p=0 x=-1 y=0", "x'=1-p-x^2; y'=(x-0.01)*y-y^2"),
       {fold(1), crossing(0.9999)}},
      {"from the side",
       downwards(curve("-1 2", "p=0 x=1", "x'=p*x+x^3-x^5")),
       {fold(-0.25), crossing(0), fold(-0.25)},
       {2, -sqrt2}},
  });
}

BOOST_AUTO_TEST_CASE(hopf_points_are_told_from_their_lookalikes) {
  const auto four = [](const char* equations) {
    return curve("-1 1", "p=0 x=0 y=0 z=0 w=0", std::string{"x'=(p-0.37)*x-y; y'=x;"} + equations);
  };
  check_curves({
      {"in and out",
       curve("-1 1", "p=0 x=0 y=0", "x'=(p-0.37)*(p-0.3701)*x-y; y'=x"),
       {hopf(0.37), hopf(0.3701)}},
      {"opposite ways", four("z'=(0.3701-p)*z-2*w; w'=2*z"), {hopf(0.37), hopf(0.3701)}},
      {"double", four("z'=(p-0.37)*z-2*w; w'=2*z"), {hopf(0.37), hopf(0.37)}},
      {"beside a neutral saddle", four("z'=(p-0.3701)*z+w; w'=z"), {hopf(0.37)}},
      {"against two crossings",
       four("z'=(0.371-p)*z-z^2; w'=(0.372-p)*w-w^2"),
       {hopf(0.37), crossing(0.371), crossing(0.372)}},
      {"neutral foci", curve("0 2", "p=0.5 x=0 y=0 z=0 w=0", "x'=p*x-y; y'=x+p*y; z'=-z-w; w'=z-w"), {}},
      {"near Bogdanov-Takens",
       curve("-2 1", "p=-1 x=-1 y=0", "x'=y; y'=p+x^2+(x+0.01)*y"),
       {hopf(-1e-4), fold(0)}},
      {"its saddle side", curve("-2 1", "p=-1 x=-1 y=0", "x'=y; y'=p+x^2+(x-0.01)*y"), {fold(0)}},
      {"always a centre", curve("1 3", "p=1 x=1 y=1", "x'=x*(p-y); y'=y*(x-1/p)"), {}, {3, 1.0 / 3, 3}},
      {"slow", curve("-1 1", "p=0 x=0 y=0", "x'=(p-0.37)*x-1e-6*y; y'=1e-6*x+(p-0.37)*y"), {hopf(0.37)}},
      {"stiff", curve("0 4", "p=0 x=1 y=0 z=1", "x'=1-(p+1)*x+x^2*y; y'=p*x-x^2*y; z'=1e9*(x-z)"), {hopf(2)}},
      {"relaxation", curve("-2 2", "p=-2 x=-2 y=0", "x'=1e4*(y+x-x^3/3); y'=p-x"), {hopf(-1), hopf(1)}},
  });
}

BOOST_AUTO_TEST_CASE(a_closed_curve_has_one_lap) {
  const auto closed = [](const std::string& name, const std::string& entries,
                         const std::vector<ExpectedEvent>& events) {
    check_curve({name, entries, events, {}, Termination::closed});
  };
  closed("tiny", curve("0 2", "p=1 x=2.0001", "f=(x-2)^2+(p-1)^2-1e-8"), {fold(1.0001), fold(0.9999)});
  closed("thin", curve("-2 2", "p=0 x=0.01", "f=(100*(x-p))^2+p^2-1"), {fold(1), fold(-1)});
  closed("concentric", curve("-2 2", "p=0 x=1", "f=(x^2+p^2-1)*(x^2+p^2-1.0001)"), {fold(1), fold(-1)});
  closed("figure of eight", curve("-2 2", "p=0.6 x=0.48", "f=x^2-p^2*(1-p^2)"),
         {fold(1), crossing(0), fold(-1), crossing(0)});
  closed("twins", curve("-2 2", "p=0.6 x=0.48", "f=x^2-(p^2-1e-6)*(1-p^2)"), {fold(1), fold(1e-3)});
  closed("twice round in p", curve("-2 2", "p=0 x=1 y=0", "f=x^2+y^2-1; g=p-2*x*y"),
         {fold(1), fold(-1), fold(1), fold(-1)});
  check_curve({"cut open", curve("0 2", "p=0 x=1", "f=x^2+p^2-1"), {fold(1)}, {0, -1}});
}

BOOST_AUTO_TEST_CASE(undefined_regions_and_corners_are_passed) {
  check_curves({
      {"vertical at the limit", curve("-1 1", "p=0 x=1", "f=x-sqrt(1-p)"), {}, {1, 0}},
      {"vertical at the start", curve("0 1", "p=0 x=0", "f=x-sqrt(p)"), {}, {1, 1}},
      {"root of the unknown", downwards(curve("0 2", "p=1 x=1", "f=sqrt(x)-p")), {}, {0, 0}},
      {"arcsine", curve("0 1", "p=0 x=0", "f=x-asin(p)"), {}, {1, pi / 2}},
      {"narrow channel", curve("0 3", "p=0 x=0", "f=asin(1e3*(x-sin(p)))"), {}, {3, std::sin(3)}},
      {"overshooting guess", curve("0 1", "p=0 x=30", "f=log(x)-p"), {}, {1, std::numbers::e}},
      {"saturation", curve("-1 1", "p=-1 x=0", "f=x-max(0,min(3*p,1))"), {}, {1, 1}},
  });
  check_fails(curve("0 2", "p=0 x=1", "f=x-(1-p)^1.5"), "finite");
}

BOOST_AUTO_TEST_CASE(a_start_may_be_a_special_point) {
  for (const std::string& entries :
       {curve("0 1", "p=0 x=0", "f=x^2-p"), curve("-1 1", "p=0 x=0", "f=x^3-p"),
        curve("-1 1", "p=0 x=0", "f=x^4-p"), curve("-1 1", "p=0 x=0", "x'=p*x-x^3"),
        curve("-1 1", "p=-0.384901 x=0.57735", "x'=p+x-x^3"),
        curve("-1 1", "p=0 x=0 y=0", "x'=p*x-y; y'=x")}) {
    BOOST_TEST(std::abs(solve(entries).diagram->branches.at(0).end.parameter) == 1, entries);
  }
}

BOOST_AUTO_TEST_CASE(dependent_equations_are_diagnosed) {
  check_fails(curve("0 2", "p=1 x=1 y=1", "x'=-p*x^2+y; y'=p*x^2-y"), "rank");
  check_fails(curve("0 2", "p=1 x=1 y=3", "f=y-p*x; g=0.3*p*x-0.3*y"), "rank");
  check_fails(curve("0 2", "p=1 x=1 y=1 z=1", "x'=0.1*(z-p*x); y'=0.1*p*x-0.7*y+0.6*z; z'=0.7*(y-z)"),
              "rank");
}

BOOST_AUTO_TEST_CASE(a_pole_ends_the_curve) {
  for (const char* equation : {"f=(1-p)*x-1", "f=x-1/(1-p)", "f=x*cos(p)-sin(p)", "f=(1-p)*x-1e-6"}) {
    check_curve({"pole", curve("0 2", "p=0 x=1", equation), {}, {}, Termination::unbounded});
  }
}

BOOST_AUTO_TEST_CASE(each_branch_is_traced_once) {
  const auto count = [](const std::string& entries) {
    return solve(entries + ";path.branches=all").diagram->branches.size();
  };
  BOOST_TEST(count(curve("-2 2", "p=-2 x=0", "f=x*(x^2+p^2-1)")) == 2U);
  BOOST_TEST(count(curve("-3 3", "p=-3 x=0", "f=x*(x-p-1)*(x+p-1)")) == 3U);
  // The origin, and the halves of four pitchforks.
  BOOST_TEST(count(curve("-1 2", "p=-1 x=0 y=0", "x'=p*x-x^3; y'=(p-1)*y-y^3")) == 9U);
  BOOST_TEST(count(curve("-2 2", "p=0.6 x=0.48", "f=x^2-p^2*(1-p^2)")) == 1U);
  BOOST_TEST(count(curve("-1 1", "p=0 x=0", "x'=-(p-0.37)*(p-0.371)*x-x^3")) == 2U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
