#include "framework/curves/branch_switch.hpp"

#include "framework/core/generic_vector.hpp"
#include "framework/correctors/newton.hpp"

namespace continuo {

BranchSwitch::BranchSwitch(Problem<double>& problem, LinearSolver<double>& solver,
                           const TrackerOptions& options, const Event& branch_point, arma::vec magnitudes)
    : system_(problem, solver),
      options_(options),
      magnitudes_(std::move(magnitudes)),
      x_(branch_point.state),
      tangent_(branch_point.tangent) {
  const arma::uword n = x_.n_elem;
  x_.resize(n + 1);
  x_[n] = branch_point.parameter;
  Scaling scaling;
  scaling.reset(problem.scales(), n, options.range);
  system_.reset(n, options.range, {});
  system_.set_scales(scaling.update(x_, magnitudes_));
  tangent_ /= system_.norm(tangent_);
}

// With B the bordered Jacobian along the known curve, B(near)^-1 B(far) multiplies the kernel by far / near
// and leaves the rest alone, whatever the units of the equations.
Failure BranchSwitch::find_kernel() {
  constexpr double far = 1e-4;
  constexpr double near = 1e-8;
  const arma::uword n = x_.n_elem - 1;
  const double side = options_.range.contains(x_[n] + far * tangent_[n]) ? 1 : -1;
  arma::vec kernel = generic_vector(system_.scales(), 7);
  arma::vec image;
  system_.hold_plane(tangent_);
  for (int pass = 0; pass < 3; ++pass) {
    Failure failure = system_.linearize(x_ + side * far * tangent_);
    if (failure != Failure::none) return failure;
    system_.linearization().du.apply(arma::vec(kernel.memptr(), n), image);
    for (arma::uword i = 0; i < n; ++i) kernel[i] = image[i] + system_.linearization().dt[i] * kernel[n];
    kernel[n] = 0;
    failure = system_.linearize(x_ + side * near * tangent_);
    if (failure == Failure::none) failure = system_.solve(kernel);
    if (failure != Failure::none) return failure;
    kernel /= system_.norm(kernel);
  }
  // So that the side +1 does not depend on rounding.
  const auto leading = std::max_element(kernel.begin(), kernel.end(),
                                        [](double a, double b) { return 1.001 * std::abs(a) < std::abs(b); });
  kernel_ = *leading > 0 ? kernel : arma::vec(-kernel);
  return Failure::none;
}

Failure BranchSwitch::step_aside(double distance, Point<double>& point) {
  system_.hold_plane(std::copysign(1.0, distance) * kernel_);
  point.x = x_ + distance * kernel_;
  point.x.back() = std::clamp(point.t(), options_.range.low, options_.range.high);
  const Accuracy accuracy{.tolerance = options_.corrector.tolerance, .max_contraction = 0.9};
  Failure failure = Newton<double>().correct(system_, accuracy, point.x).failure;
  if (failure == Failure::none) failure = system_.slope(point.x, point.tangent);
  if (failure != Failure::none) return failure;

  // On the new curve the tangent points straight away from the branch point, and not along the known curve.
  const arma::vec offset = point.x - x_;
  point.tangent /= system_.norm(point.tangent);
  const double length = system_.norm(offset);
  const bool away = system_.dot(offset, point.tangent) > 0.999 * length;
  const bool across = std::abs(system_.dot(point.tangent, kernel_)) < 1.5 * std::abs(distance) / length;
  return away && across && length < 1e-2 ? Failure::none : Failure::jumped;
}

std::optional<PathState<double>> BranchSwitch::start(double side) {
  failure_ = kernel_.empty() ? find_kernel() : Failure::none;
  if (failure_ != Failure::none) return std::nullopt;
  // Closer, rounding spoils the tangent; further, an event could lie between.
  for (const double distance : {1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-3}) {
    Point<double> point;
    const Failure failure = step_aside(side * distance, point);
    if (failure == Failure::none) {
      // Curves that cross at a tiny angle are told apart only in scales that follow the new one.
      const double length = system_.distance(point.x, x_);
      return PathState<double>{.current = point,
                               .step = std::clamp(10 * length, options_.step.min, options_.step.initial),
                               .magnitudes = magnitudes_,
                               .lowest = x_,
                               .highest = x_,
                               .zoomed = length > 30 * distance};
    }
    if (failure_ == Failure::none) failure_ = failure;
  }
  return std::nullopt;
}

}  // namespace continuo
