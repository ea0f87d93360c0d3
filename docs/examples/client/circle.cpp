#include <continuo/continuo.hpp>
#include <iostream>

int main() {
  continuo::Equations circle{[](const arma::vec& u, double p) { return arma::vec{u(0) * u(0) + p * p - 1}; }};
  const auto branch = continuo::trace(circle, {.u = {1.0}, .t = 0.0}, {.range = {-2, 2}});
  for (const auto& event : branch.events) std::cout << event << '\n';
}
