#include "framework/predictors/runge_kutta.hpp"

#include <algorithm>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <vector>

namespace continuo {
namespace {

namespace odeint = boost::numeric::odeint;

/// dx/ds = slope(x), in the form that Odeint takes. The first stage is the tangent, which is known.
template <Scalar T>
class Davidenko {
 public:
  using State = std::vector<T>;

  void begin(System<T>& system, const Point<T>& point) {
    system_ = &system;
    failure_ = Failure::none;
    start_.assign(point.x.begin(), point.x.end());
    first_slope_.assign(point.tangent.begin(), point.tangent.end());
    x_.set_size(point.x.n_elem);
  }

  void operator()(const State& x, State& slope, double /*s*/) {
    if (failure_ != Failure::none) return;
    std::copy(x.begin(), x.end(), x_.begin());
    x_.back() = std::clamp(std::real(x_.back()), system_->range().low, system_->range().high);
    failure_ = system_->slope(x_, slope_);
    if (failure_ == Failure::none) std::copy(slope_.begin(), slope_.end(), slope.begin());
  }

  State& state() { return start_; }
  State& first_slope() { return first_slope_; }
  Failure failure() const { return failure_; }

 private:
  System<T>* system_ = nullptr;
  Failure failure_ = Failure::none;
  State start_;
  State first_slope_;
  Vector<T> x_;
  Vector<T> slope_;
};

template <Scalar T>
void copy_state(const std::vector<T>& state, Vector<T>& out) {
  out.set_size(state.size());
  std::copy(state.begin(), state.end(), out.begin());
}

template <class State, template <class...> class Stepper>
using Resizing = Stepper<State, double, State, double, odeint::range_algebra, odeint::default_operations,
                         odeint::always_resizer>;

template <Scalar T>
class Rk4Predictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) override {
    equation_.begin(system, path.current);
    stepper_.do_step(std::ref(equation_), equation_.state(), equation_.first_slope(), 0.0, step);
    copy_state(equation_.state(), guess);
    return {.order = 4, .failure = equation_.failure()};
  }

 private:
  Davidenko<T> equation_;
  Resizing<std::vector<T>, odeint::runge_kutta4_classic> stepper_;
};

template <Scalar T>
class Dopri5Predictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) override {
    equation_.begin(system, path.current);
    error_.resize(path.current.x.n_elem);
    stepper_.do_step(std::ref(equation_), equation_.state(), equation_.first_slope(), 0.0, step, error_);
    copy_state(error_, guess);
    const double error = system.norm(guess);
    copy_state(equation_.state(), guess);
    return {.order = 5, .error = error, .failure = equation_.failure()};
  }

 private:
  Davidenko<T> equation_;
  Resizing<std::vector<T>, odeint::runge_kutta_dopri5> stepper_;
  std::vector<T> error_;
};

}  // namespace

template <Scalar T>
std::shared_ptr<Predictor<T>> make_rk4_predictor() {
  return std::make_shared<Rk4Predictor<T>>();
}

template <Scalar T>
std::shared_ptr<Predictor<T>> make_dopri5_predictor() {
  return std::make_shared<Dopri5Predictor<T>>();
}

template std::shared_ptr<Predictor<double>> make_rk4_predictor();
template std::shared_ptr<Predictor<Complex>> make_rk4_predictor();
template std::shared_ptr<Predictor<double>> make_dopri5_predictor();
template std::shared_ptr<Predictor<Complex>> make_dopri5_predictor();

}  // namespace continuo
