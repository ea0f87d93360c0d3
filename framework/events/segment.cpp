#include "framework/events/segment.hpp"

#include <algorithm>
#include <array>

#include "framework/events/eigenvalues.hpp"
#include "framework/predictors/hermite.hpp"

namespace continuo {
namespace {

/// A step this short is taken as straight: it crosses a corner, or ends a path.
constexpr double straight_length = 1e-8;
constexpr double interpolation_tolerance = 1e-11;
/// The first samples of a large problem keep a Jacobian from this far off, which halves their cost.
constexpr double rough_distance = 1e-5;
constexpr double any_distance = std::numeric_limits<double>::infinity();

}  // namespace

const CurveSample& Segment::begin(const Point<double>& from) {
  failure_ = Failure::none;
  tangent_ = from.tangent;
  system_.hold_plane(tangent_);
  Point<double>& known = first_.point;
  if (known.tangent.empty() || !std::equal(known.x.begin(), known.x.end(), from.x.begin())) {
    first_ = {.point = {from.x}};
    measure(first_, 0);
    if (known.tangent.empty()) known.tangent = from.tangent;
  }
  // The determinant is linear in its last row, so the last step's carries over.
  const double stretch = system_.along(known.tangent);
  known.tangent /= stretch;
  if (first_.determinant) *first_.determinant *= stretch;
  first_.s = 0;
  first_.parameter_scale = system_.scales().back();
  return first_;
}

void Segment::open(const Point<double>& from, const Point<double>& to) {
  samples_ = {{0.0, begin(from)}};
  const double length = system_.along(to.x - from.x);
  if (!(length > 0) || system_.distance(from.x, to.x) > 3 * length + 1e-6 + 100 * tolerance_)
    fail(Failure::jumped);
  CurveSample& last = samples_[length] = {.s = length, .point = {to.x}};
  measure(last, small() ? 0 : tolerance_);
  const bool measured =
      system_.evaluate(to.x) == Failure::none && system_.newton_update(update_) == Failure::none;
  const double noise = measured ? std::min(system_.norm(update_), tolerance_) : 0;

  // Beside a singular end, such as that of a square root, nothing can be corrected.
  const bool straight = length <= (last.point.tangent.empty() ? 1e-5 : straight_length);
  knots_ = {{.sample = &samples_[0.0], .noise = noise, .smooth = straight},
            {.sample = &last, .noise = noise}};
  if (!straight) spread_samples();
  spread_.clear();
  for (const Knot& knot : knots_) spread_.push_back(knot.sample);
  resolve_shape();
}

// The fractions are uneven, so that they resonate with no period and hit no round number.
void Segment::spread_samples() {
  constexpr std::array many{0.4913, 0.2571, 0.7429, 0.3779, 0.6173, 0.1213, 0.8737};
  constexpr std::array few{0.3271, 0.6619};
  for (const double fraction : small() ? std::span<const double>(many) : std::span<const double>(few)) {
    if (failure_ == Failure::none) add_knot(fraction * length());
  }
}

void Segment::resolve_shape() {
  const std::size_t most_knots = small() ? knots_.size() + 100 : 0;
  for (std::size_t k = 1; k + 1 < knots_.size() && knots_.size() < most_knots && failure_ == Failure::none;
       ++k) {
    if (!std::exchange(knots_[k].surprising, false)) continue;
    const double s = knots_[k].sample->s;
    const double before = knots_[k - 1].sample->s;
    add_knot((s + knots_[k + 1].sample->s) / 2);
    add_knot((before + s) / 2);
    --k;
  }
}

const CurveSample& Segment::at(double s) {
  if (const auto found = samples_.find(s); found != samples_.end()) return found->second;
  if (failure_ != Failure::none) return first_;
  const std::size_t cell = cell_of(s);
  if (!knots_[cell].smooth) return *add_knot(s).sample;
  CurveSample& sample = samples_[s] = {.s = s, .point = {interpolate(cell, s)}};
  measure(sample, 0);
  return sample;
}

Point<double> Segment::corrected(double s) {
  const Point<double>& sampled = at(s).point;
  if (failure_ != Failure::none) return sampled;
  Point<double> point = sampled;
  settle(point.x);
  const bool settled =
      std::exchange(failure_, Failure::none) == Failure::none && system_.range().contains(point.t());
  return settled && system_.distance(point.x, sampled.x) <= 100 * interpolation_tolerance ? point : sampled;
}

const Segment::Knot& Segment::add_knot(double s) {
  const std::size_t cell = cell_of(s);
  const CurveSample& low = *knots_[cell].sample;
  const CurveSample& high = *knots_[cell + 1].sample;
  const double width = high.s - low.s;
  const bool by_tangents =
      knots_.size() < (small() ? 5 : 4) && !low.point.tangent.empty() && !high.point.tangent.empty();
  arma::vec guess = interpolate(cell, s);
  if (by_tangents) hermite_cubic(system_, low.point, high.point, width, s - low.s, guess);

  CurveSample& sample = samples_[s] = {.s = s, .point = {guess}};
  const double noise = settle(sample.point.x, by_tangents && !small() ? rough_distance : 0);
  if (failure_ == Failure::none) measure(sample, any_distance);
  double noise_nearby = noise;
  for (const Knot& knot : stencil(cell)) noise_nearby = std::max(noise_nearby, knot.noise);
  const double surprise = system_.distance(guess, sample.point.x);
  if (surprise > width / 4 + 100 * noise_nearby + interpolation_tolerance) fail(Failure::jumped);

  const bool smooth = !by_tangents && std::min(s - low.s, high.s - s) > width / 4 &&
                      surprise <= std::max(interpolation_tolerance, 30 * noise_nearby);
  knots_[cell].smooth = smooth;
  const bool surprising =
      !by_tangents && surprise > 1e-5 * width + 100 * noise_nearby + interpolation_tolerance;
  const Knot knot{&sample, noise, surprising, smooth};
  return *knots_.insert(knots_.begin() + static_cast<std::ptrdiff_t>(cell) + 1, knot);
}

// Corrects x to rounding level, and returns the size of that level. The Jacobian is left within `stale` of
// the result. Each round is one factorization and as many chord updates as still contract quickly.
double Segment::settle(arma::vec& x, double stale) {
  // An update that is smaller than the spacing of doubles at x cannot be applied.
  const double close_enough = std::max(small() ? 1e-13 : 1e-11, 4e-16 * system_.norm(x));
  double last_round = any_distance;
  for (int round = 0; round < 12; ++round) {
    Failure failure = system_.linearize(x);
    if (failure == Failure::none) failure = system_.newton_update(update_);
    if (failure != Failure::none) {
      fail(failure);
      return 0;
    }
    double length = system_.norm(update_);
    if (length > last_round / 2 && length > 100 * tolerance_) break;
    const bool stalled = length > 0.9 * last_round;
    x += update_;
    if (length <= close_enough || stalled) return length;
    last_round = length;
    while (length > close_enough && system_.evaluate(x) == Failure::none &&
           system_.newton_update(update_) == Failure::none && system_.norm(update_) < length / 10) {
      length = system_.norm(update_);
      x += update_;
    }
    if (last_round <= stale && length <= close_enough) return length;
  }
  fail(Failure::diverged);
  return 0;
}

// A sample on a singular point, or where a derivative is infinite, keeps whatever can be had there.
void Segment::measure(CurveSample& sample, double reuse) {
  Point<double>& point = sample.point;
  sample.parameter_scale = system_.scales().back();
  const Failure failure = system_.slope(point.x, point.tangent, reuse);
  if (failure != Failure::none) point.tangent.reset();
  if (failure == Failure::interrupted) fail(failure);
  if (failure != Failure::none && failure != Failure::singular) return;
  sample.determinant = system_.determinant();
  if (!with_eigenvalues_) return;
  sample.eigenvalues = jacobian_eigenvalues(system_);
  system_.hold_plane(tangent_);
}

bool Segment::beside_rough_sample(double s) const {
  const auto beside = [s](const CurveSample* sample) { return std::abs(sample->s - s) < rough_distance; };
  return !small() && std::any_of(spread_.begin() + 1, spread_.end() - 1, beside);
}

std::size_t Segment::cell_of(double s) const {
  const auto after = std::partition_point(knots_.begin() + 1, knots_.end() - 1,
                                          [s](const Knot& knot) { return knot.sample->s <= s; });
  return static_cast<std::size_t>(after - knots_.begin()) - 1;
}

bool Segment::smooth(double low, double high) const {
  for (std::size_t cell = cell_of(low); cell + 1 < knots_.size() && knots_[cell].sample->s < high; ++cell) {
    if (!knots_[cell].smooth) return false;
  }
  return true;
}

// Up to six knots nearest the cell. Crowded knots beside a wide cell are left out: they would amplify noise.
std::span<const Segment::Knot> Segment::stencil(std::size_t cell) const {
  constexpr std::size_t most_knots = 6;
  const auto s = [this](std::size_t k) { return knots_[k].sample->s; };
  const double least_gap = (s(cell + 1) - s(cell)) / 10;
  std::size_t first = cell;
  std::size_t last = cell + 1;
  while (last - first + 1 < most_knots) {
    const bool before = first > 0 && s(first) - s(first - 1) > least_gap;
    const bool after = last + 1 < knots_.size() && s(last + 1) - s(last) > least_gap;
    if (!before && !after) break;
    if (before && (!after || s(cell) - s(first - 1) < s(last + 1) - s(cell + 1))) {
      --first;
    } else {
      ++last;
    }
  }
  return std::span{knots_}.subspan(first, last - first + 1);
}

// Lagrange's form, on differences from the cell's first knot so that a constant entry stays exact.
arma::vec Segment::interpolate(std::size_t cell, double s) const {
  const arma::vec& base = knots_[cell].sample->point.x;
  const std::span<const Knot> knots = stencil(cell);
  arma::vec x(base.n_elem);
  for (const Knot& knot : knots) {
    double weight = 1;
    for (const Knot& other : knots) {
      if (&other != &knot) weight *= (s - other.sample->s) / (knot.sample->s - other.sample->s);
    }
    x += weight * (knot.sample->point.x - base);
  }
  x += base;
  x.back() = std::clamp(x.back(), system_.range().low, system_.range().high);
  return x;
}

arma::vec Segment::direction(double s) const {
  const std::size_t cell = cell_of(s);
  const double reach = (knots_[cell + 1].sample->s - knots_[cell].sample->s) / 1000;
  const double low = std::max(s - reach, 0.0);
  const double high = std::min(s + reach, length());
  return (interpolate(cell, high) - interpolate(cell, low)) / (high - low);
}

}  // namespace continuo
