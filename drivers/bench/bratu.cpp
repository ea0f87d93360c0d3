#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include "drivers/bench/harness/bench.hpp"

namespace continuo::bench {
namespace {

/// Every contender follows the curve from lambda = 0 until the largest entry of u is this.
constexpr int bratu_end_norm = 4;

/// The fold on the interval: that of the continuous problem, and the leading term of the grid's error.
double bratu_fold(int points) { return 3.513830719125161 - 1.8281 / std::pow(points + 1, 2); }

Sample our_bratu(int points, const std::string& flag) {
  const Json result = solve({"bratu", fmt::format("--problem.points={}", points),
                             fmt::format("--path.max_norm={}", bratu_end_norm), flag});
  const Json& branch = result.at("branches").at(0);
  if (branch.at("events").size() != 1 || branch.at("end").at("reason") != "unbounded") {
    throw std::runtime_error("the curve did not pass exactly one fold");
  }
  return {.answer = branch["events"][0].at("parameter").get<double>(),
          .seconds = result.at("seconds").at("solve").get<double>(),
          .note = fmt::format("{} steps", result.at("counts").at("steps").get<int>())};
}

/// The same equations for AUTO, with their exact Jacobian. Its second parameter is the largest entry of u.
constexpr std::string_view bratu_for_auto = R"(
subroutine func(n, u, icp, par, ijac, f, dfdu, dfdp)
  integer :: n, icp(*), ijac, i
  double precision :: u(n), par(*), f(n), dfdu(n, n), dfdp(n, *), stiffness
  stiffness = dble(n + 1)**2
  f = stiffness * ((eoshift(u, 1) - u) - (u - eoshift(u, -1))) + par(1) * exp(u)
  if (ijac == 0) return
  dfdu = 0
  do i = 1, n
    dfdu(i, i) = -2 * stiffness + par(1) * exp(u(i))
    if (i > 1) dfdu(i, i - 1) = stiffness
    if (i < n) dfdu(i, i + 1) = stiffness
  end do
  if (ijac > 1) dfdp(:, 1) = exp(u)
end
subroutine stpnt(n, u, par, t)
  double precision :: u(n), par(*), t
  u = 0
  par(1) = 0
end
subroutine pvls(n, u, par)
  double precision :: u(n), par(*)
  par(2) = maxval(u)
end
subroutine bcnd
end
subroutine icnd
end
subroutine fopt
end
)";

/// AUTO-07p, linked with the Bratu problem in a folder of its own.
class AutoBratu {
 public:
  static std::string missing() {
    if (!std::filesystem::is_directory(objects())) return "auto-07p is not installed";
    return unless_installed("gfortran");
  }

  /// Problem type 0 has no stability. Type 1, the usual one for steady states, finds eigenvalues too.
  Sample run(int points, int problem_type) {
    if (!std::filesystem::exists(folder_ / "bratu")) compile();
    // The largest step is so long that it never holds AUTO back.
    const auto constants = folder_.write(
        "constants", fmt::format("NDIM={}, IPS={}, IRS=0, ILP=1, ICP=[1, 2], ISP=1, ISW=1, JAC=1, NPAR=2\n"
                                 "IADS=1, IID=0, NMX=2000, NPR=2000, MXBF=0, ITMX=10, ITNW=8, NWTN=3\n"
                                 "EPSL=1e-9, EPSU=1e-9, EPSS=1e-7, DS=0.1, DSMIN=1e-6, DSMAX=8\n"
                                 "UZSTOP={{2: {}}}\n",
                                 points, problem_type, bratu_end_norm));
    const auto finished = process::run({{folder_ / "bratu"}, folder_.path(), constants});
    return {.answer = fold_in(folder_.read("fort.7")), .seconds = finished.seconds};
  }

 private:
  static std::filesystem::path objects() { return "/usr/lib/auto-07p/lib"; }

  void compile() const {
    process::Command command{{"gfortran", "-O2", "-fopenmp", "-o", "bratu", "bratu.f90"}, folder_.path()};
    folder_.write("bratu.f90", bratu_for_auto);
    for (const auto& file : std::filesystem::directory_iterator{objects()}) {
      if (file.path().extension() == ".o") command.words.push_back(file.path());
    }
    const auto finished = process::run(command);
    if (finished.status != 0) throw std::runtime_error(finished.err);
  }

  /// A row of the table begins with the branch, the point, its type, a label and the parameter.
  static double fold_in(const std::string& table) {
    constexpr int fold_type = 2;
    std::istringstream lines{table};
    for (std::string line; std::getline(lines, line);) {
      std::istringstream row{line};
      int skipped = 0;
      int type = 0;
      double parameter = 0;
      if (row >> skipped >> skipped >> type >> skipped >> parameter && type == fold_type) return parameter;
    }
    throw std::runtime_error("AUTO reported no fold");
  }

  process::Scratch folder_;
};

void bratu_beside_auto(Bench& bench) {
  const int points = bench.quick() ? 40 : 400;
  AutoBratu peer;
  const auto compare = [&](const std::string& solver, double speedup) {
    bench.compare(
        {.work = fmt::format("Bratu, {} points, linear.type = {}", points, solver),
         .ours = {"continuo", [&] { return our_bratu(points, "--linear.type=" + solver); }},
         .peers = {{"AUTO-07p, IPS=1", [&] { return peer.run(points, 1); }, speedup, AutoBratu::missing()},
                   {"AUTO-07p, IPS=0", [&] { return peer.run(points, 0); }, std::nullopt,
                    AutoBratu::missing()}},
         .expected = bratu_fold(points),
         .tolerance = bench.quick() ? 1e-6 : 1e-9});
  };
  compare("dense", 10);
  compare("auto", 200);
}

void bratu_large(Bench& bench) {
  const int points = bench.quick() ? 4000 : 100'000;
  const auto coarse = [&] {
    Sample sample = our_bratu(points / 10, "--problem.dimensions=1");
    // It has another fold than the fine grid, and is moved there by the known difference.
    *sample.answer += bratu_fold(points) - bratu_fold(points / 10);
    return sample;
  };
  bench.compare({.work = fmt::format("Bratu, {} points", points),
                 .ours = {"continuo", [&] { return our_bratu(points, "--problem.dimensions=1"); }},
                 .peers = {{"a tenth of the points", coarse, 1.0 / 15}},
                 .expected = bratu_fold(points),
                 .most_seconds = 10});

  const int side = bench.quick() ? 20 : 200;
  bench.compare({.work = fmt::format("Bratu, {0} by {0} points", side),
                 .ours = {"continuo", [&] { return our_bratu(side, "--problem.dimensions=2"); }},
                 .expected = 6.808124,
                 .tolerance = 1.0 / (side * side)});
}

const Benchmark bratu_benchmark{"bratu", "The Bratu problem through its fold", [](Bench& bench) {
                                  bratu_beside_auto(bench);
                                  bratu_large(bench);
                                }};

}  // namespace
}  // namespace continuo::bench
