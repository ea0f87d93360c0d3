#pragma once

#include <vector>

#include "framework/core/problem.hpp"
#include "framework/events/event.hpp"
#include "problems/equations/model.hpp"
#include "problems/equations/tape.hpp"

namespace continuo::expression {

/// A model's equations with their exact derivatives. The Jacobian is sparse if it is large and mostly zero.
class CompiledProblem final : public Problem<double> {
 public:
  explicit CompiledProblem(const Model& model);

  void residual(const arma::vec& u, double t, arma::vec& out) override;
  bool linearize(const arma::vec& u, double t, Linearization<double>& out) override;
  std::optional<arma::sp_mat> sparsity() const override { return pattern_; }
  bool differential() const override { return algebraic_.size() < pattern_.n_rows; }
  std::vector<arma::uword> algebraic_rows() const override { return algebraic_; }

 private:
  void write_jacobian(Jacobian<double>& out) const;

  std::vector<arma::uword> algebraic_;
  arma::sp_mat pattern_;
  Tape residual_;
  /// Its outputs are H, then dH/dt, then the pattern's entries column by column.
  Tape linearization_;
};

std::vector<UserEvent> compile_events(const Model& model);

}  // namespace continuo::expression
