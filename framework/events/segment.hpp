#pragma once

#include <map>
#include <vector>

#include "framework/core/system.hpp"
#include "framework/events/event_detector.hpp"

namespace continuo {

/// The piece of a curve that one step covers, as a function of the length s along the step's first tangent.
///
/// A new sample is corrected onto the curve and becomes a knot, until the polynomial through the nearest
/// knots predicts one to rounding. From then on samples in that cell are interpolated, so they can come as
/// close as needed to a branch point, where no corrector converges. If the step has jumped between two
/// curves, the cell with the jump never gets there, and sampling it ends in Failure::jumped.
class Segment {
 public:
  /// `tolerance` is the corrector's.
  Segment(System<double>& system, double tolerance, bool with_eigenvalues)
      : system_(system), tolerance_(tolerance), with_eigenvalues_(with_eigenvalues) {}

  /// The sample at the start of the next step.
  const CurveSample& begin(const Point<double>& from);
  /// Takes the first samples of the step to `to`.
  void open(const Point<double>& from, const Point<double>& to);
  /// Keeps the last sample for the next step.
  void close() { first_ = *spread_.back(); }

  /// The first failure since `open`. After one, samples mean nothing.
  Failure failure() const { return failure_; }
  double length() const { return knots_.back().sample->s; }
  /// Evenly spread samples, both ends included.
  const std::vector<const CurveSample*>& spread() const { return spread_; }
  const CurveSample& at(double s);
  /// The point at s, corrected even where the sample is interpolated. Not for use beside a branch point.
  Point<double> corrected(double s);
  /// Looks closer wherever a knot lay far from its prediction. A step onto a neighbouring curve that leaves
  /// the determinant's sign alone shows in no other way.
  void resolve_shape();
  /// Whether s is so close to a roughly measured sample that its sign may have been wrong.
  bool beside_rough_sample(double s) const;
  /// Whether the step was too short to look into.
  bool straight() const { return spread_.size() == 2; }
  /// Whether samples between two existing ones are interpolated.
  bool smooth(double low, double high) const;
  /// dx/ds of the interpolant, which is defined at a branch point too.
  arma::vec direction(double s) const;
  /// Whether the step has had all the samples that its problem's size allows.
  bool exhausted() const { return samples_.size() > (small() ? 4000 : 150); }

 private:
  struct Knot {
    const CurveSample* sample = nullptr;
    /// How far rounding leaves it from the curve.
    double noise = 0;
    /// Whether it lay far from its prediction, and the cells beside it are still to be looked into.
    bool surprising = false;
    /// Whether the cell up to the next knot is interpolated.
    bool smooth = false;
  };

  bool small() const { return system_.scales().n_elem <= 50; }
  void spread_samples();
  const Knot& add_knot(double s);
  double settle(arma::vec& x, double stale = 0);
  void measure(CurveSample& sample, double reuse);
  std::size_t cell_of(double s) const;
  std::span<const Knot> stencil(std::size_t cell) const;
  arma::vec interpolate(std::size_t cell, double s) const;
  void fail(Failure failure) { failure_ = failure_ == Failure::none ? failure : failure_; }

  System<double>& system_;
  double tolerance_;
  bool with_eigenvalues_;
  Failure failure_ = Failure::none;
  arma::vec tangent_;
  CurveSample first_;
  std::map<double, CurveSample> samples_;
  std::vector<Knot> knots_;
  std::vector<const CurveSample*> spread_;
  arma::vec update_;
};

}  // namespace continuo
