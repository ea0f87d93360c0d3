#include "framework/core/starter.hpp"

#include <algorithm>

#include "framework/core/generic_vector.hpp"
#include "framework/correctors/damped_newton.hpp"

namespace continuo {

template <Scalar T>
Failure Starter<T>::start(const Vector<T>& heading, bool needs_tangent) {
  rescale();
  if (!heading.empty() && by_arclength()) return start_along(heading);
  if (!options_.correct_start) return needs_tangent ? find_tangent() : Failure::none;

  Failure failure = start_at_regular_point(needs_tangent);
  if (failure == Failure::none || failure == Failure::interrupted) return failure;
  if (failure == Failure::rank_deficient || failure == Failure::undefined) {
    // A branch point, or a point with an infinite derivative, is isolated: the curve is regular beside it.
    path_.current = {nudged(path_.current.x, 1e-7)};
    if (start_at_regular_point(needs_tangent) == Failure::none) return Failure::none;
  }
  path_.current = {guess_};
  rescale();
  Vector<T> elsewhere = generic_direction(1);
  elsewhere *= 1e-3;
  elsewhere.back() = 0;
  elsewhere += guess_;
  if (rank_deficient(nudged(elsewhere, 1e-3))) return Failure::rank_deficient;
  // A round guess, such as all zeros, often has a singular Jacobian by accident.
  path_.current = {elsewhere};
  if (failure == Failure::singular && start_at_regular_point(needs_tangent) == Failure::none)
    return Failure::none;
  path_.current = {guess_};
  return failure;
}

template <Scalar T>
Failure Starter<T>::start_at_regular_point(bool needs_tangent) {
  const Vector<T> first = path_.current.x;
  system_.hold_parameter(sign());
  Failure failure = correct();
  if (failure != Failure::none && by_arclength()) {
    path_.current.x = first;
    if (correct_beside_fold() == Failure::none) failure = Failure::none;
  }
  if (failure != Failure::none) return failure;
  rescale();
  if (!needs_tangent) return Failure::none;
  failure = find_tangent();
  if (failure != Failure::none && failure != Failure::singular) return failure;
  return by_arclength() && rank_deficient(path_.current.x) ? Failure::rank_deficient : failure;
}

template <Scalar T>
Failure Starter<T>::start_along(const Vector<T>& heading) {
  Point<T>& point = path_.current;
  point.tangent = heading;
  rescale();
  system_.hold_plane(heading);
  Failure failure = options_.correct_start ? correct() : Failure::none;
  if (failure == Failure::none) failure = system_.slope(point.x, point.tangent);
  if (failure == Failure::none) rescale();
  return failure;
}

template <Scalar T>
Failure Starter<T>::correct() {
  const Accuracy patient{.tolerance = options_.corrector.tolerance,
                         .max_iterations = std::max(100, options_.corrector.max_iterations)};
  const Correction correction = DampedNewton<T>().correct(system_, patient, path_.current.x);
  path_.counts.newton_iterations += static_cast<std::size_t>(correction.iterations);
  return correction.converged() ? system_.check(path_.current.x) : correction.failure;
}

// A fold that was typed with a few digits may have no solution at its parameter, but one very near.
template <Scalar T>
Failure Starter<T>::correct_beside_fold() {
  constexpr double furthest_shift = 1e-4;
  Point<T>& point = path_.current;
  const double t = point.t();
  Vector<T> direction;
  system_.hold_plane(generic_direction(2));
  if (const Failure failure = system_.slope(point.x, direction); failure != Failure::none) return failure;
  system_.hold_plane(direction);
  if (const Failure failure = correct(); failure != Failure::none) return failure;
  return std::abs(point.t() - t) <= furthest_shift * system_.scales().back() ? Failure::none
                                                                             : Failure::diverged;
}

template <Scalar T>
Failure Starter<T>::find_tangent() {
  Point<T>& point = path_.current;
  system_.hold_parameter(sign());
  Failure failure = system_.slope(point.x, point.tangent);
  if (failure == Failure::singular && by_arclength()) {
    system_.hold_plane(generic_direction(2));
    failure = system_.slope(point.x, point.tangent);
    // On a fold both ways lead to the same side. Up is then the way in which the leading unknown grows.
    const double lean = std::real(point.tangent.back());
    const auto smaller = [](T a, T b) { return rough_abs(a) < rough_abs(b); };
    const double leading = std::real(*std::max_element(point.tangent.begin(), point.tangent.end(), smaller));
    if ((lean != 0 ? lean : leading) * sign() < 0) point.tangent *= -1.0;
  }
  if (failure != Failure::none) point.tangent.reset();
  rescale();
  return failure;
}

// Estimates the condition number of the bordered Jacobian, with rows and columns scaled, from one solve.
template <Scalar T>
bool Starter<T>::rank_deficient(const Vector<T>& x) {
  if (system_.linearize(x) != Failure::none) return false;
  const arma::uword n = x.n_elem - 1;
  const Linearization<T>& at = system_.linearization();
  arma::vec row_sizes(n + 1);
  Vector<T> image;
  for (const std::uint64_t seed : {3U, 4U}) {
    at.du.apply(Vector<T>(generic_direction(seed).memptr(), n), image);
    for (arma::uword i = 0; i < n; ++i) {
      row_sizes[i] += rough_abs(image[i]) + rough_abs(at.dt[i]) * system_.scales()[n];
    }
  }
  system_.hold_plane(path_.current.tangent.empty() ? generic_direction(2) : path_.current.tangent);
  Vector<T> response = generic_vector<T>(row_sizes, 5);
  // A solver without a determinant is iterative, and its breakdown proves nothing.
  if (const Failure failure = system_.solve(response); failure != Failure::none) {
    return failure == Failure::singular && (system_.determinant().has_value() || n <= 50);
  }
  const auto size = static_cast<double>(n);
  return system_.norm(response) > std::max(system_.differenced() ? 1e9 : 1e13, 100 * size * size);
}

template <Scalar T>
void Starter<T>::rescale() {
  path_.magnitudes = scaling_.first_magnitudes(guess_, path_.current);
  system_.set_scales(scaling_.update(path_.current.x, path_.magnitudes));
}

template <Scalar T>
Vector<T> Starter<T>::generic_direction(std::uint64_t seed) const {
  return generic_vector<T>(system_.scales(), seed);
}

template <Scalar T>
Vector<T> Starter<T>::nudged(Vector<T> x, double distance) const {
  const double shift = sign() * distance * system_.scales().back();
  x.back() += options_.range.contains(std::real(x.back()) + shift) ? shift : -shift;
  return x;
}

template class Starter<double>;
template class Starter<Complex>;

}  // namespace continuo
