#pragma once

#include <cstdint>

#include "framework/core/problem.hpp"
#include "problems/spectra/polynomial_map.hpp"
#include "problems/spectra/projective.hpp"

namespace continuo::spectra {

/// How many eigenpairs a generic tensor has: ((m-1)^n - 1) / (m-2) of kind Z, n (m-1)^(n-1) of kind H.
/// Infinite past the range of a double.
double path_count(Eigenproblem kind, std::size_t order, std::size_t dimension);

/// The eigenproblem of the tensor s B + (1 - s) A, for a seeded start tensor B whose pairs are known and
/// simple. The order is at least 3. The last equation is a chart, conj(c) . x = 1, that moves with the path
/// and keeps |x| near 1, so that no path can diverge.
///
/// B x^(m-1) = M x^[m-1]. For Z-pairs M is a real diagonal matrix times one complex number. The ends are then
/// limits of the pairs of real tensors, so they include a real point where a symmetric A takes its maximum,
/// even if that is not isolated. For H-pairs M is a circulant matrix, up to a diagonal similarity.
///
/// The tracker's parameter t runs from 0 to 1 along a route in the complex plane of s.
class EigenHomotopy final : public Problem<Complex> {
 public:
  EigenHomotopy(Eigenproblem kind, PolynomialMap map, std::uint64_t seed);

  Eigenproblem kind() const { return kind_; }
  std::size_t dimension() const { return map_.dimension(); }
  std::size_t order() const { return map_.order(); }
  PolynomialMap& map() { return map_; }

  /// The pair of B at which a path begins, with |x| = 1.
  Vector<Complex> start(std::size_t path) const;

  /// s = (1 - t) from + t to
  void route_straight(double from, double to) { route_ = {.from = from, .change = to - from}; }
  /// s = from exp(rate t): an arc for an imaginary rate, a geometric approach to 0 for a negative one.
  void route_spiral(Complex from, Complex rate) { route_ = {.from = from, .change = rate, .spiral = true}; }

  /// The same pair with x divided by `divisor`.
  void rescale(Vector<Complex>& u, Complex divisor) const;
  /// Scales the pair to |x| = 1 and lays the chart through it.
  void center_chart(Vector<Complex>& u);
  /// As `linearize`, at any s, and with dH/ds in place of dH/dt.
  void linearize_at(const Vector<Complex>& u, Complex s, Linearization<Complex>& out);

  void residual(const Vector<Complex>& u, double t, Vector<Complex>& out) override;
  bool linearize(const Vector<Complex>& u, double t, Linearization<Complex>& out) override;
  std::optional<arma::vec> scales() const override { return arma::vec(dimension() + 1, arma::fill::ones); }
  void change_chart(Point<Complex>& current, Point<Complex>& previous) override;

 private:
  struct Route {
    Complex from = 1;
    Complex change = -1;
    bool spiral = false;
  };

  /// lambda is homogeneous of this degree in x.
  std::size_t weight() const { return kind_ == Eigenproblem::z ? order() - 2 : 0; }
  Vector<Complex> z_start(std::size_t path) const;
  Vector<Complex> h_start(std::size_t path) const;
  void move_to_chart(Point<Complex>& point) const;

  Eigenproblem kind_;
  PolynomialMap map_;
  Matrix<Complex> start_matrix_;
  /// For H-pairs, the eigenvalues of M and its eigenvectors.
  Vector<Complex> start_values_;
  Matrix<Complex> start_vectors_;
  Route route_;
  Vector<Complex> chart_;
  Linearization<Complex> scratch_;
};

}  // namespace continuo::spectra
