// The libFuzzer target of the expression compiler. An input is tried as one expression, byte for byte, and as
// a configuration, whose equations are then differentiated and evaluated.

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "framework/config/ini.hpp"
#include "problems/equations/compiled_problem.hpp"

namespace {

const continuo::Key<std::string> parameter_key{"problem.parameter", "p", ""};

using namespace continuo;

void require(bool promise) {
  if (!promise) std::abort();
}

void evaluate(const Settings& settings) {
  const auto model = expression::read_model(settings, parameter_key);
  expression::CompiledProblem problem{model};
  const arma::vec& u = model.start.u;
  arma::vec residual(u.n_elem);
  Linearization<double> at;
  problem.residual(u, model.start.t, residual);
  require(problem.linearize(u, model.start.t, at) && at.dt.n_elem == u.n_elem);
  for (arma::uword i = 0; i < u.n_elem; ++i) {
    require(residual(i) == at.residual(i) || (std::isnan(residual(i)) && std::isnan(at.residual(i))));
  }
  for (const UserEvent& event : expression::compile_events(model)) event.function(u, model.start.t);
}

Settings as_expression(const std::string& input) {
  Settings settings;
  settings.set("start.p", "0.5");
  settings.set("start.x", "2");
  settings.set({"equations.f", input, {"input", 1, 1}});
  return settings;
}

Settings as_configuration(const std::string& input) {
  Settings settings;
  for (const Setting& entry :
       config::parse_ini(decode_text(Bytes{input}, "input", "", 1 << 20), ".").entries) {
    settings.set(entry);
  }
  return settings;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input{data, data + size};
  for (const auto read : {as_expression, as_configuration}) {
    try {
      evaluate(read(input));
    } catch (const InputError& error) {
      require(!error.cause().empty());
    }
  }
  return 0;
}
