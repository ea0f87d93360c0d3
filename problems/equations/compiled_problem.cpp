#include "problems/equations/compiled_problem.hpp"

#include "problems/equations/gradient.hpp"

namespace continuo::expression {
namespace {

constexpr arma::uword most_dense_unknowns = 32;
constexpr double most_sparse_fill = 0.2;

struct ColumnEntry {
  arma::uword row;
  NodeId derivative;
};

void copy_outputs(const Tape& tape, arma::uword first, std::span<double> out) {
  for (double& value : out) value = tape[first++];
}

}  // namespace

CompiledProblem::CompiledProblem(const Model& model)
    : algebraic_(model.algebraic), residual_(model.graph, model.equations) {
  const arma::uword n = model.equations.size();
  Graph graph = model.graph;
  std::vector<NodeId> outputs = model.equations;
  outputs.resize(2 * n, graph.constant(0));
  std::vector<std::vector<ColumnEntry>> columns(n);
  for (arma::uword row = 0; row < n; ++row) {
    for (const Partial& partial : gradient(graph, model.equations[row])) {
      if (partial.variable == n) {
        outputs[n + row] = partial.derivative;
      } else {
        columns[partial.variable].push_back({row, partial.derivative});
      }
    }
  }

  std::vector<arma::uword> rows;
  std::vector<arma::uword> column_starts{0};
  for (const auto& column : columns) {
    for (const ColumnEntry& entry : column) {
      rows.push_back(entry.row);
      outputs.push_back(entry.derivative);
    }
    column_starts.push_back(rows.size());
  }
  pattern_ = arma::sp_mat(arma::uvec(rows), arma::uvec(column_starts), arma::ones(rows.size()), n, n);
  linearization_ = Tape(graph, outputs);
}

void CompiledProblem::residual(const arma::vec& u, double t, arma::vec& out) {
  residual_.run({u.memptr(), u.n_elem}, t);
  out.set_size(u.n_elem);
  copy_outputs(residual_, 0, {out.memptr(), u.n_elem});
}

bool CompiledProblem::linearize(const arma::vec& u, double t, Linearization<double>& out) {
  const arma::uword n = u.n_elem;
  linearization_.run({u.memptr(), n}, t);
  out.residual.set_size(n);
  out.dt.set_size(n);
  copy_outputs(linearization_, 0, {out.residual.memptr(), n});
  copy_outputs(linearization_, n, {out.dt.memptr(), n});
  write_jacobian(out.du);
  return true;
}

void CompiledProblem::write_jacobian(Jacobian<double>& out) const {
  const arma::uword n = pattern_.n_rows;
  const double fill = static_cast<double>(pattern_.n_nonzero) / static_cast<double>(pattern_.n_elem);
  if (n > most_dense_unknowns && fill <= most_sparse_fill) {
    // Entries that happen to be zero stay stored, so that the solver can keep its ordering.
    arma::sp_mat& matrix = out.sparse();
    matrix = pattern_;
    copy_outputs(linearization_, 2 * n, {arma::access::rwp(matrix.values), matrix.n_nonzero});
    return;
  }
  arma::mat& matrix = out.dense();
  matrix.zeros(n, n);
  for (arma::uword column = 0; column < n; ++column) {
    for (arma::uword k = pattern_.col_ptrs[column]; k < pattern_.col_ptrs[column + 1]; ++k) {
      matrix.at(pattern_.row_indices[k], column) = linearization_[2 * n + k];
    }
  }
}

std::vector<UserEvent> compile_events(const Model& model) {
  std::vector<UserEvent> events;
  for (const NamedNode& event : model.events) {
    auto function = [tape = Tape(model.graph, {&event.node, 1})](const arma::vec& u, double t) mutable {
      tape.run({u.memptr(), u.n_elem}, t);
      return tape[0];
    };
    events.push_back({event.name, std::move(function)});
  }
  return events;
}

}  // namespace continuo::expression
