#include <continuo/continuo.hpp>

using namespace continuo;

/// Two-step Adams-Bashforth: x + h v + (h^2 / 2) (v - v_old) / h_old, where v is the tangent.
template <Scalar T>
class Adams final : public Predictor<T> {
 public:
  Prediction predict(System<T>& /*system*/, const PathState<T>& path, double h, Vector<T>& guess) override {
    const Point<T>& now = path.current;
    const Point<T>& old = path.previous;
    guess = now.x + h * now.tangent;
    if (old.tangent.empty()) return {.order = 1};
    const double h_old = arma::norm(now.x - old.x) / arma::norm(now.tangent);
    guess += (h * h / (2 * h_old)) * (now.tangent - old.tangent);
    return {.order = 2};
  }
};

CONTINUO_PLUGIN(registry) {
  registry.add<Adams>({.name = "adams", .help = "Extrapolates from the last two tangents."});
}
