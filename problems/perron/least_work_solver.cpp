#include "problems/perron/least_work_solver.hpp"

#include <algorithm>

namespace continuo {
namespace {

constexpr double krylov_tolerance = 1e-8;
constexpr std::size_t brief_iterations = 60;
/// Beyond this many operations a factorization takes hours, and more memory than there may be.
constexpr double hopeless_operations = 3e12;

}  // namespace

/// How many iterations of GMRES cost as much as a sparse factorization.
double LeastWorkSolver::factorization_in_products() {
  const auto& sparse = std::get<arma::sp_mat>(matrix_->base);
  if (!sparse_) sparse_.emplace();
  return sparse_->operations(sparse) / static_cast<double>(6 * sparse.n_nonzero + 60 * n_);
}

LeastWorkSolver::Stage LeastWorkSolver::first_stage() {
  if (n_ <= most_always_direct && !std::holds_alternative<Operator<double>>(matrix_->base))
    return Stage::direct;
  // Even the ordering is dear for a matrix with many entries to a row.
  const auto* sparse = std::get_if<arma::sp_mat>(&matrix_->base);
  if (sparse != nullptr && sparse->n_nonzero < 12 * n_ && factorization_in_products() < brief_iterations) {
    return Stage::direct;
  }
  krylov_.emplace(
      KrylovOptions{krylov_tolerance, brief_iterations, std::min<std::size_t>(brief_iterations, n_ / 8 + 8)});
  return Stage::brief_krylov;
}

LeastWorkSolver::Stage LeastWorkSolver::next_stage() {
  if (stage_ == Stage::patient_krylov || std::holds_alternative<arma::mat>(matrix_->base))
    return Stage::direct;
  const double affordable =
      std::holds_alternative<arma::sp_mat>(matrix_->base) ? factorization_in_products() : 5000;
  if (affordable < 5 * brief_iterations) return Stage::direct;
  krylov_.emplace(
      KrylovOptions{krylov_tolerance, 100, static_cast<std::size_t>(std::min(affordable, 5000.0))});
  return Stage::patient_krylov;
}

LinearSolver<double>& LeastWorkSolver::current() {
  if (stage_ != Stage::direct) return *krylov_;
  if (n_ <= 24 || std::holds_alternative<arma::mat>(matrix_->base)) return dense_;
  return sparse_ ? *sparse_ : sparse_.emplace();
}

bool LeastWorkSolver::factorize(const Jacobian<double>& matrix, arma::uword n) {
  matrix_ = &matrix;
  if (std::exchange(n_, n) != n) stage_ = first_stage();
  return current().factorize(matrix, n);
}

bool LeastWorkSolver::solve(arma::vec& right_side) {
  while (!current().solve(right_side)) {
    if (stage_ == Stage::direct) return false;
    const auto* sparse = std::get_if<arma::sp_mat>(&matrix_->base);
    if (stage_ == Stage::patient_krylov &&
        (sparse == nullptr || sparse_->operations(*sparse) > hopeless_operations)) {
      return false;
    }
    stage_ = next_stage();
    if (!current().factorize(*matrix_, n_)) return false;
  }
  return true;
}

}  // namespace continuo
