#pragma once

#include <optional>

#include "problems/perron/multigrid.hpp"

namespace continuo {

/// Solves (I - S) z + c = b for z and a constant c, where S is sparse and row-stochastic, by GMRES with
/// multigrid. On a mesh the cost is in proportion to its size.
class WalkSolver {
 public:
  /// False for a pattern so small or thin that a factorization is surely cheaper.
  static bool may_pay(const IndexLists& pattern);

  explicit WalkSolver(const IndexLists& pattern);

  /// Takes S in the order of the pattern, and ignores its diagonal. Returns false if multigrid does not suit.
  bool prepare(std::span<const double> shares) { return multigrid_.update(shares); }
  /// Shrinks the residual's norm by the factor `tolerance`, and returns c, or nothing if it fails.
  std::optional<double> solve(const arma::vec& b, double tolerance, arma::vec& z);

 private:
  static constexpr std::size_t most_cycles = 30;

  /// One cycle's z. Its image (I - S) z, less the mean, is a combination of `unit` and the earlier ones.
  struct Direction {
    arma::vec z{};
    double mean = 0;
    std::array<double, most_cycles> combination{};
    arma::vec unit{};
    /// The part of the right side along `unit`.
    double length = 0;
  };
  void add_direction(std::size_t k);

  /// The walk's node for each index.
  std::vector<Index> node_of_;
  Multigrid multigrid_;
  std::vector<Direction> directions_{most_cycles};
  arma::vec residual_;
};

}  // namespace continuo
