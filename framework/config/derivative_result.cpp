#include "framework/config/derivative_result.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/config/engine_keys.hpp"
#include "framework/core/generic_vector.hpp"
#include "framework/core/scaling.hpp"

namespace continuo {
namespace {

/// An entry of [D_u H, dH/dt], supplied and differenced. The error is relative to its row's largest entry,
/// with the columns scaled.
struct Mismatch {
  double error = 0;
  arma::uword row = 0;
  arma::uword column = 0;
  Complex supplied{};
  Complex differenced{};
};

template <Scalar T>
class DerivativeCheck {
 public:
  DerivativeCheck(Problem<T>& problem, arma::vec scales, Range range)
      : problem_(problem), scales_(std::move(scales)), range_(range), n_(scales_.n_elem - 1) {}

  /// False if the problem supplies no derivatives.
  bool compare_at(const Vector<T>& x) {
    Linearization<T> at{.residual = Vector<T>(n_)};
    if (!residual_at(x, at.residual)) return true;
    if (!problem_.linearize(Vector<T>(x.memptr(), n_), std::real(x[n_]), at)) return false;
    arma::vec row_sizes(n_);
    std::vector<Mismatch> worst_in_row(n_);
    for (const arma::uword j : columns(!at.dt.empty())) {
      Vector<T> supplied = at.dt;
      if (j < n_) {
        Vector<T> unit(n_);
        unit[j] = 1;
        at.du.apply(unit, supplied);
      }
      // An entry is right if any of the widths confirms it: each suits another scale of variation.
      const std::array<Vector<T>, 3> differences{difference(x, j, 1e-4), difference(x, j, 1e-6),
                                                 difference(x, j, 1e-8)};
      for (arma::uword i = 0; i < n_; ++i) {
        const std::optional<T> nearest = nearest_entry(differences, i, supplied[i]);
        if (!nearest) continue;
        ++entries_;
        const double gap = std::abs(supplied[i] - *nearest) * scales_[j];
        const double error = std::isfinite(gap) ? gap : std::numeric_limits<double>::max();
        row_sizes[i] =
            std::max({row_sizes[i], std::abs(*nearest) * scales_[j], error, std::abs(at.residual[i])});
        if (error > worst_in_row[i].error) worst_in_row[i] = {error, i, j, supplied[i], *nearest};
      }
    }
    for (arma::uword i = 0; i < n_; ++i) {
      // A row that vanishes here has no size to compare with.
      worst_in_row[i].error /= std::max(row_sizes[i], 1e-9);
      if (worst_in_row[i].error > worst_.error) worst_ = worst_in_row[i];
    }
    return true;
  }

  const Mismatch& worst() const { return worst_; }
  std::size_t entries() const { return entries_; }

  /// All columns, or an even sample of them in a large problem. Column n is dH/dt.
  std::vector<arma::uword> columns(bool with_parameter) const {
    constexpr arma::uword most_columns = 1000;
    const arma::uword count = std::min(n_, most_columns);
    std::vector<arma::uword> chosen;
    for (arma::uword k = 0; k < count; ++k) chosen.push_back(count == 1 ? 0 : k * (n_ - 1) / (count - 1));
    if (with_parameter) chosen.push_back(n_);
    return chosen;
  }

 private:
  bool residual_at(const Vector<T>& x, Vector<T>& out) {
    const Vector<T> u(x.memptr(), n_);
    const double t = std::real(x[n_]);
    out.set_size(n_);
    if (!range_.contains(t) || !problem_.admissible(u, t)) return false;
    problem_.residual(u, t, out);
    return out.n_elem == n_ && out.is_finite();
  }

  /// The central difference in entry j; empty where H is undefined on either side.
  Vector<T> difference(Vector<T> x, arma::uword j, double relative_width) {
    const double width = relative_width * scales_[j];
    Vector<T> ahead;
    Vector<T> behind;
    x[j] += width;
    if (!residual_at(x, ahead)) return {};
    x[j] -= 2 * width;
    if (!residual_at(x, behind)) return {};
    ahead -= behind;
    ahead *= 0.5 / width;
    return ahead;
  }

  static std::optional<T> nearest_entry(const std::array<Vector<T>, 3>& candidates, arma::uword i, T value) {
    std::optional<T> nearest;
    for (const Vector<T>& candidate : candidates) {
      if (candidate.empty()) continue;
      if (!nearest || std::abs(candidate[i] - value) < std::abs(*nearest - value)) nearest = candidate[i];
    }
    return nearest;
  }

  Problem<T>& problem_;
  arma::vec scales_;
  Range range_;
  arma::uword n_;
  Mismatch worst_;
  std::size_t entries_ = 0;
};

std::string entry_text(Complex z) {
  return z.imag() == 0 ? fmt::format("{:.9g}", z.real()) : fmt::format("{:.9g}{:+.9g}i", z.real(), z.imag());
}

Result mismatch_result(const Mismatch& worst, arma::uword unknowns) {
  constexpr double tolerance = 1e-6;
  const bool agree = worst.error <= tolerance;
  const std::string variable = worst.column < unknowns ? fmt::format("du[{}]", worst.column) : "dt";
  const std::string entry = fmt::format(
      "dH[{}]/{}: supplied {}, by differences {}, an error of {:.2g} relative to its row", worst.row,
      variable, entry_text(worst.supplied), entry_text(worst.differenced), worst.error);
  Result result{
      .status = agree ? Status::ok : Status::failed,
      .message = agree ? "The derivatives agree with finite differences."
                       : fmt::format("The derivatives disagree with finite differences at {}.", entry),
      .summary = {{"worst entry", entry}}};
  Json& fields = result.fields["derivatives"];
  fields["supplied"] = true;
  fields["agree"] = agree;
  fields["error"] = worst.error;
  fields["row"] = worst.row;
  fields["column"] = worst.column;
  return result;
}

}  // namespace

template <Scalar T>
Result derivative_result(const Run& run, Problem<T>& problem, const Start<T>& start) {
  const arma::uword n = start.u.n_elem;
  const Range range = tracker_options(run).range;
  Point<T> point{Vector<T>(n + 1)};
  std::copy_n(start.u.begin(), n, point.x.begin());
  point.x[n] = start.t;
  Scaling scaling;
  scaling.reset(problem.scales(), n, range);
  arma::vec magnitudes = scaling.first_magnitudes(point.x, point);
  const arma::vec scales = scaling.update(point.x, magnitudes);

  Vector<T> beside = generic_vector<T>(scales, static_cast<std::uint64_t>(run.settings[keys::seed]));
  beside *= 0.1;
  if (!range.contains(start.t + std::real(beside[n]))) beside[n] *= -1;
  beside += point.x;

  DerivativeCheck<T> check(problem, scales, range);
  if (!check.compare_at(point.x) || !check.compare_at(beside)) {
    Result result{.message = "The problem supplies no derivatives, so they come from finite differences."};
    result.fields["derivatives"]["supplied"] = false;
    return result;
  }
  if (check.entries() == 0)
    throw InputError("the derivatives cannot be checked: H is undefined around the start");
  Result result = mismatch_result(check.worst(), n);
  if (const std::size_t columns = check.columns(false).size(); columns < n) {
    result.warnings.push_back(fmt::format("only {} of the {} columns were compared", columns, n));
  }
  return result;
}

template Result derivative_result(const Run&, Problem<double>&, const Start<double>&);
template Result derivative_result(const Run&, Problem<Complex>&, const Start<Complex>&);

}  // namespace continuo
