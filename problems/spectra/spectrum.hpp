#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "framework/config/result.hpp"
#include "problems/spectra/projective.hpp"

namespace continuo::spectra {

/// What a real Z-eigenvector of a symmetric tensor is for A x^m on the unit sphere. `degenerate` means that
/// second derivatives do not decide.
enum class Stationary { maximum, minimum, saddle, degenerate };

struct Eigenpair {
  Complex eigenvalue = 0;
  /// A complex Z-eigenvector has x . x = 1 unless it is isotropic. Any other has 2-norm 1.
  Vector<Complex> vector{};
  double residual = 0;
  /// An estimate of the eigenvalue's error.
  double error = 0;
  /// How many paths end here: the multiplicity of an isolated pair.
  std::size_t paths = 1;
  bool singular = false;
  /// If false, the pair stands for all pairs with its eigenvalue that are not isolated.
  bool isolated = true;
  /// The Z-eigenvalue is not constant near this pair, which is not isolated.
  bool varies = false;
  /// A Z-eigenvector with x . x = 0. Its eigenvalue depends on the scale of x, unless it is 0.
  bool isotropic = false;
  std::optional<Stationary> type{};
};

struct PathCounts {
  std::size_t total = 0;
  std::size_t regular = 0;
  std::size_t singular = 0;
  std::size_t failed = 0;

  std::size_t pending() const { return total - regular - singular - failed; }
};

/// The eigenpairs of a tensor.
struct Spectrum {
  /// Those with a real vector, by falling eigenvalue, and the rest.
  std::vector<Eigenpair> real{};
  std::vector<Eigenpair> complex{};
  PathCounts paths{};
  /// The checks of completeness that failed, as clauses.
  std::vector<std::string> doubts{};
  bool symmetric = false;
  Counts counts{};

  /// Whether it is verified that no isolated pair is missing.
  bool complete() const { return paths.regular + paths.singular == paths.total && doubts.empty(); }
  void sort();
};

/// The pair (-lambda, -x), which is one too for Z-pairs of odd order.
Eigenpair mirrored(Eigenpair pair);

/// Picks one of x and -x: the one with a nonnegative eigenvalue if that changes sign with x, and else the one
/// whose largest entry has a positive real part.
void orient(Eigenpair& pair, bool odd_z);

/// The pair for a vector that is not real, scaled as Eigenpair::vector says. `radius` is the error of x.
Eigenpair complex_pair(Eigenproblem kind, std::size_t order, const Vector<Complex>& u, double radius);

/// The real unit vector nearest to a multiple of the first n entries.
arma::vec nearest_real(const Vector<Complex>& u, std::size_t n);

Vector<Complex> as_complex(const arma::vec& x);

}  // namespace continuo::spectra
