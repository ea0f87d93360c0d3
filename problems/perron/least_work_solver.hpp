#pragma once

#include "framework/linear/dense_solver.hpp"
#include "framework/linear/krylov_solver.hpp"
#include "framework/linear/sparse_solver.hpp"

namespace continuo {

/// Chooses between a factorization and GMRES by their cost, for a Newton's method that needs neither a
/// determinant nor more than a few digits. Paths and meshes factorize with little fill and stall GMRES;
/// well-connected graphs are the opposite.
class LeastWorkSolver final : public LinearSolver<double> {
 public:
  bool factorize(const Jacobian<double>& matrix, arma::uword n) override;
  bool solve(arma::vec& right_side) override;

 private:
  static constexpr arma::uword most_always_direct = 100;

  /// Each gives way to the next when it fails.
  enum class Stage { brief_krylov, patient_krylov, direct };
  Stage first_stage();
  Stage next_stage();
  double factorization_in_products();
  LinearSolver<double>& current();

  const Jacobian<double>* matrix_ = nullptr;
  arma::uword n_ = 0;
  Stage stage_ = Stage::direct;
  /// A solve takes so few small factorizations that loading LAPACK would cost more than all of them.
  DenseSolver<double> dense_{most_always_direct};
  std::optional<SparseSolver<double>> sparse_;
  std::optional<KrylovSolver<double>> krylov_;
};

}  // namespace continuo
