#include "problems/spectra/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace continuo::spectra {
namespace {

/// The first entry that is about as large as any, so that rounding does not decide a tie.
Complex leading_entry(const Vector<Complex>& x) {
  double largest = 0;
  for (const Complex entry : x) largest = std::max(largest, std::abs(entry));
  for (const Complex entry : x) {
    if (std::abs(entry) >= (1 - 1e-6) * largest) return entry;
  }
  return 1;
}

Complex square_sum(const Vector<Complex>& u, std::size_t n) {
  Complex sum = 0;
  for (std::size_t i = 0; i < n; ++i) sum += u[i] * u[i];
  return sum;
}

/// Sorts places rather than pairs, which are large.
void sort_falling(std::vector<Eigenpair>& pairs) {
  std::vector<std::tuple<double, double, std::size_t>> ranks;
  ranks.reserve(pairs.size());
  for (const Eigenpair& pair : pairs)
    ranks.emplace_back(-pair.eigenvalue.real(), -pair.eigenvalue.imag(), ranks.size());
  std::ranges::sort(ranks);
  std::vector<Eigenpair> sorted;
  sorted.reserve(pairs.size());
  for (const auto& rank : ranks) sorted.push_back(std::move(pairs[std::get<2>(rank)]));
  pairs = std::move(sorted);
}

}  // namespace

void Spectrum::sort() {
  sort_falling(real);
  sort_falling(complex);
}

Eigenpair mirrored(Eigenpair pair) {
  pair.eigenvalue = 0.0 - pair.eigenvalue;
  for (Complex& entry : pair.vector) entry = 0.0 - entry;
  if (pair.type == Stationary::maximum) {
    pair.type = Stationary::minimum;
  } else if (pair.type == Stationary::minimum) {
    pair.type = Stationary::maximum;
  }
  return pair;
}

void orient(Eigenpair& pair, bool odd_z) {
  const double decider =
      odd_z && pair.eigenvalue.real() != 0 ? pair.eigenvalue.real() : leading_entry(pair.vector).real();
  if (decider >= 0) return;
  for (Complex& entry : pair.vector) entry = 0.0 - entry;
  if (odd_z) pair.eigenvalue = 0.0 - pair.eigenvalue;
}

Eigenpair complex_pair(Eigenproblem kind, std::size_t order, const Vector<Complex>& u, double radius) {
  const std::size_t n = u.n_elem - 1;
  Eigenpair pair{.eigenvalue = u[n], .vector = Vector<Complex>(u.memptr(), n), .error = radius};
  const Complex square = square_sum(u, n);
  const bool z = kind == Eigenproblem::z;
  pair.isotropic = z && std::abs(square) <= 2 * radius;
  const Complex lead = leading_entry(pair.vector);
  const Complex divisor = z && !pair.isotropic ? std::sqrt(square) : lead / std::abs(lead);
  for (Complex& entry : pair.vector) entry /= divisor;
  if (z) {
    const Complex weight = integer_power(divisor, order - 2);
    pair.eigenvalue /= weight;
    pair.error /= std::abs(weight);
    orient(pair, order % 2 == 1);
  }
  return pair;
}

arma::vec nearest_real(const Vector<Complex>& u, std::size_t n) {
  const Complex turn = std::polar(1.0, -std::arg(square_sum(u, n)) / 2);
  arma::vec x(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = (turn * u[i]).real();
  x /= arma::norm(x);
  return x;
}

Vector<Complex> as_complex(const arma::vec& x) {
  Vector<Complex> copy(x.n_elem);
  std::ranges::copy(x, copy.begin());
  return copy;
}

}  // namespace continuo::spectra
