#include "problems/spectra/eigen_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "framework/config/engine_keys.hpp"
#include "problems/spectra/matrix_spectrum.hpp"
#include "problems/spectra/random.hpp"
#include "problems/spectra/singular_pairs.hpp"
#include "problems/spectra/tensor_spectrum.hpp"

namespace continuo::spectra {
namespace {

std::uint64_t run_seed(const Run& run) { return static_cast<std::uint64_t>(run.settings[keys::seed]); }

/// Adds the symmetric tensor of a random form whose coefficients' absolute values sum to `size`. That bounds
/// the form by size |x|^m in the m-norm and the 2-norm, so it moves no extreme eigenvalue further.
void add_random_form(Polynomials& polynomials, double size, Random& random) {
  std::vector<std::pair<std::vector<Index>, double>> form;
  double total = 0;
  for (std::vector<Index> monomial(polynomials.order, 0);;) {
    form.emplace_back(monomial, random.uniform(-1, 1));
    total += std::abs(form.back().second);
    const auto last = std::ranges::lower_bound(monomial, polynomials.dimension - 1);
    if (last == monomial.begin()) break;
    std::fill(last - 1, monomial.end(), Index{*(last - 1) + 1});
  }
  for (const auto& [monomial, coefficient] : form) {
    for (std::size_t k = 0; k < monomial.size(); ++k) {
      std::vector<Index> rest = monomial;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
      polynomials.add(monomial[k], rest, coefficient * size / total / static_cast<double>(monomial.size()));
    }
  }
}

/// Whether pairs that are not isolated may hold a real one beyond the best.
bool family_may_beat(const Spectrum& spectrum, const std::optional<Eigenpair>& best, double sign) {
  const auto varies = [&](const Eigenpair& pair) { return pair.varies && !spectrum.symmetric; };
  const auto beyond = [&](const Eigenpair& pair) {
    if (pair.isolated || std::abs(pair.eigenvalue.imag()) > pair.error) return false;
    return !best || sign * (pair.eigenvalue - best->eigenvalue).real() > pair.error + best->error;
  };
  return std::ranges::any_of(spectrum.real, varies) || std::ranges::any_of(spectrum.complex, varies) ||
         std::ranges::any_of(spectrum.complex, beyond);
}

/// Second derivatives may leave the type of a global extreme open.
void settle_degenerate_extremes(std::vector<Eigenpair>& pairs, bool odd) {
  for (Eigenpair& pair : pairs) {
    if (pair.type != Stationary::degenerate) continue;
    if (!odd && std::abs(pair.eigenvalue - pairs.back().eigenvalue) <= pair.error)
      pair.type = Stationary::minimum;
    if (std::abs(pair.eigenvalue - pairs.front().eigenvalue) <= pair.error) pair.type = Stationary::maximum;
  }
}

}  // namespace

double entry_scale(const Tensor& tensor) {
  const EntryRange range = tensor.entry_range();
  const double largest = std::max(range.largest, -range.smallest);
  return largest > 0 ? largest : 1;
}

EigenSolver::EigenSolver(const Run& run, Eigenproblem kind, const Tensor& tensor)
    : run_(run),
      kind_(kind),
      polynomials_{tensor.dimension(), tensor.order()},
      // A power of 2 divides exactly.
      unit_(std::ldexp(1.0, std::ilogb(entry_scale(tensor)))) {
  tensor.for_each_entry([&](std::span<const Index> indices, double value) {
    polynomials_.add(indices[0], {indices.begin() + 1, indices.end()}, value / unit_);
  });
  if (tensor.order() == 2) return;

  if (kind == Eigenproblem::h) {
    // A multiple of the identity moves all H-eigenvalues alike, and a large one would crowd them.
    const auto [low, high] = std::ranges::minmax(tensor.diagonal());
    shift_ = std::clamp(0.0, low, high) / unit_;
    for (Index i = 0; i < tensor.dimension(); ++i)
      polynomials_.add(i, std::vector<Index>(tensor.order() - 1, i), -shift_);
  }
  const double norm = polynomials_.frobenius_norm();
  if (norm > 0) scale_ = norm / std::sqrt(static_cast<double>(tensor.dimension()));
  polynomials_.divide(scale_);
  homotopy_.emplace(kind, PolynomialMap{polynomials_}, run_seed(run));
}

void EigenSolver::restore_units(Eigenpair& pair) const {
  pair.eigenvalue = unit_ * (scale_ * pair.eigenvalue + shift_);
  pair.residual = unit_ * (scale_ * pair.residual);
  pair.error = unit_ * (scale_ * pair.error);
}

Spectrum EigenSolver::solve_aside(const Polynomials& polynomials, std::uint64_t attempt) const {
  EigenHomotopy homotopy{kind_, PolynomialMap{polynomials}, run_seed(run_) + (attempt << 32U)};
  Checkpoints none;
  const Run aside{run_.settings, run_.registry, run_.progress, none, run_.communicator, run_.stop};
  return tensor_spectrum(aside, homotopy, polynomials.trace());
}

Spectrum EigenSolver::solve() {
  Spectrum spectrum;
  if (homotopy_) {
    spectrum = tensor_spectrum(run_, *homotopy_, polynomials_.trace());
    // A path that runs too close to a singularity does so for one start tensor only.
    for (std::uint64_t attempt = 1; attempt <= 2 && !spectrum.complete() && spectrum.paths.pending() == 0;
         ++attempt) {
      Spectrum again = solve_aside(polynomials_, attempt);
      again.counts += spectrum.counts;
      spectrum.counts = again.counts;
      if (again.complete() || again.paths.pending() > 0) spectrum = std::move(again);
    }
    if (spectrum.complete()) settle_degenerate_extremes(spectrum.real, polynomials_.order % 2 == 1);
  } else {
    run_.progress.update("finding the matrix's eigenpairs", std::nullopt);
    arma::mat matrix(polynomials_.dimension, polynomials_.dimension, arma::fill::zeros);
    for (const auto& [monomial, column] : polynomials_.terms)
      std::ranges::copy(column, matrix.colptr(monomial[0]));
    spectrum = matrix_spectrum(kind_, matrix);
  }
  for (Eigenpair& pair : spectrum.real) restore_units(pair);
  for (Eigenpair& pair : spectrum.complex) restore_units(pair);
  return spectrum;
}

ExtremePair EigenSolver::extreme(const Spectrum& spectrum, Extreme which) {
  const bool z = kind_ == Eigenproblem::z;
  const bool odd = polynomials_.order % 2 == 1;
  const bool mirror = z && odd && which == Extreme::smallest;
  const double sign = which == Extreme::largest || mirror ? 1 : -1;

  ExtremePair best;
  if (!spectrum.real.empty()) best.pair = sign > 0 ? spectrum.real.front() : spectrum.real.back();
  // The paths of a symmetric tensor's Z-pairs reach a real global extreme, as EigenHomotopy explains.
  if (spectrum.complete() && ((z && spectrum.symmetric) || !family_may_beat(spectrum, best.pair, sign))) {
    best.margin = 0;
  } else if (homotopy_ && spectrum.symmetric && (z || !odd) && spectrum.paths.pending() == 0) {
    bound_by_perturbation(sign, best);
  }

  if (mirror && best.pair) best.pair = mirrored(*best.pair);
  return best;
}

// Here the extreme eigenvalue is the extreme of a quotient of forms, so it depends continuously on the
// tensor. A tensor nearby has only simple pairs, and its best ones lie next to those of A.
void EigenSolver::bound_by_perturbation(double sign, ExtremePair& best) {
  constexpr double size = 1e-3;
  Random random{run_seed(run_) + 1};
  Polynomials perturbed = polynomials_;
  add_random_form(perturbed, size, random);
  const Spectrum nearby = solve_aside(perturbed, 3);
  if (!nearby.complete() || nearby.real.empty()) return;

  Eigenpair bound = sign > 0 ? nearby.real.front() : nearby.real.back();
  for (const Eigenpair& guess : nearby.real) {
    if (std::abs(guess.eigenvalue - bound.eigenvalue) > 2 * size) continue;
    const std::size_t n = polynomials_.dimension;
    const auto found =
        nearby_real_pair(*homotopy_, nearest_real(guess.vector, n), guess.eigenvalue.real(), false);
    if (!found) continue;
    Eigenpair pair = real_pair(*homotopy_, nearest_real(*found, n));
    pair.singular = true;
    pair.isolated = !neighbouring_pair(*homotopy_, *found);
    pair.paths = 0;
    restore_units(pair);
    if (!best.pair || sign * (pair.eigenvalue - best.pair->eigenvalue).real() > pair.error) best.pair = pair;
  }
  if (!best.pair) return;
  bound.eigenvalue += sign * size;
  restore_units(bound);
  const double margin = sign * (bound.eigenvalue - best.pair->eigenvalue).real();
  if (margin <= unit_ * (scale_ * 2.01 * size)) best.margin = std::max(margin, best.pair->error);
}

}  // namespace continuo::spectra
