// A plug-in that misbehaves on request. What must not count as a setting comes through the environment.

#include <unistd.h>

#include <continuo/continuo.hpp>
#include <csignal>
#include <cstdlib>
#include <sstream>

namespace {

using namespace continuo;

enum class Fault { none, jacobian, exception, crash, slow };

const Key<double> radius{"problem.radius", "1", "The circle's radius.", positive};
const Choice<Fault> fault{"problem.fault",
                          "none",
                          "What goes wrong.",
                          {{"none", Fault::none},
                           {"jacobian", Fault::jacobian},
                           {"exception", Fault::exception},
                           {"crash", Fault::crash},
                           {"slow", Fault::slow}}};
const Key<double> factor{"step.factor", "1", "Multiplies each step."};

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// TEST_SIGNAL is "NUMBER RADIUS", or in a sweep "NUMBER RADIUS parent". It is sent once the lower half is
/// reached.
void signal_if_asked(const Run& run) {
  std::istringstream request{environment("TEST_SIGNAL")};
  int number = 0;
  double chosen_radius = 0;
  std::string target;
  request >> number >> chosen_radius >> target;
  if (number == 0 || chosen_radius != run.settings[radius] || run.stop.stop_requested()) return;
  kill(target == "parent" ? getppid() : getpid(), number);
  while (!run.stop.stop_requested()) usleep(1000);
}

Result run_circle(Run& run) {
  const double r = run.settings[radius];
  const Fault chosen = run.settings[fault];
  if (chosen == Fault::crash) std::raise(SIGKILL);
  if (chosen == Fault::slow) {
    run.progress.update("dozing", 0.5);
    sleep(2);
  }
  Equations circle{[&](const arma::vec& u, double t) {
                     if (chosen == Fault::exception) throw std::domain_error("the circle broke");
                     if (u(0) < -r / 2) signal_if_asked(run);
                     return arma::vec{u(0) * u(0) + t * t - r * r};
                   },
                   [&](const arma::vec& u, double /*t*/) {
                     return arma::mat(1, 1, arma::fill::value((chosen == Fault::jacobian ? 3 : 2) * u(0)));
                   }};
  return trace(run, circle, {.start = {.u = {r}, .t = 0}, .unknown_names = {"=u"}});
}

class Scaled final : public StepController {
 public:
  explicit Scaled(const Settings& settings) : factor_(settings[factor]) {}
  StepDecision judge(const StepReport& step, const StepLimits& /*limits*/) override {
    return {.next = factor_ * step.size};
  }

 private:
  double factor_;
};

}  // namespace

CONTINUO_PLUGIN(registry) {
  if (environment("TEST_REGISTRATION") == "throws") throw std::runtime_error("no licence");
  registry.add({.name = environment("TEST_REGISTRATION") == "clashes" ? "Perron" : "circle",
                .help = "A circle about the origin.",
                .keys = {radius, fault},
                .defaults = [](Settings& settings) { settings.set_default(keys::range, "-10 10"); },
                .run = run_circle});
  registry.add<Scaled>({.name = "scaled", .help = "Steps in geometric progression.", .keys = {factor}});
}
