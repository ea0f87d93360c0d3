#pragma once

#include <optional>

#include "framework/config/module.hpp"
#include "problems/spectra/eigen_homotopy.hpp"
#include "problems/spectra/spectrum.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo::spectra {

enum class Extreme { largest, smallest };

/// The real pair with the largest or smallest eigenvalue among those found, if there is any.
struct ExtremePair {
  std::optional<Eigenpair> pair{};
  /// No real eigenvalue lies further beyond it than this; empty if that is not verified.
  std::optional<double> margin{};
};

/// The largest absolute entry, or 1 for the zero tensor.
double entry_scale(const Tensor& tensor);

/// Finds all eigenpairs of a tensor, as those of (A - shift I) / scale, whose norm is about 1.
class EigenSolver {
 public:
  EigenSolver(const Run& run, Eigenproblem kind, const Tensor& tensor);

  /// Null for a matrix.
  EigenHomotopy* homotopy() { return homotopy_ ? &*homotopy_ : nullptr; }
  Spectrum solve();
  /// Of the spectrum that `solve` gave. For Z-pairs of odd order, the smallest is the largest with -x.
  ExtremePair extreme(const Spectrum& spectrum, Extreme which);

 private:
  /// From another start tensor, and with no checkpoints.
  Spectrum solve_aside(const Polynomials& polynomials, std::uint64_t attempt) const;
  void restore_units(Eigenpair& pair) const;
  void bound_by_perturbation(double sign, ExtremePair& best);

  const Run& run_;
  Eigenproblem kind_;
  Polynomials polynomials_;
  /// The tensor is unit * (scale * polynomials + shift * I). Apart, the factors cannot overflow.
  double unit_ = 1;
  double scale_ = 1;
  double shift_ = 0;
  std::optional<EigenHomotopy> homotopy_;
};

}  // namespace continuo::spectra
