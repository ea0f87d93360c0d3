#include "problems/spectra/polynomial_map.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <span>
#include <utility>

namespace continuo::spectra {
namespace {

using Lanes = double __attribute__((vector_size(4 * sizeof(double))));
constexpr std::size_t lanes = 4;
static_assert(PolynomialMap::block == 2 * lanes);

/// real + i imaginary = coefficients * monomials[factors]. No version fuses a product with a sum, so all
/// round alike.
#if defined(__x86_64__)
[[gnu::target_clones("avx2", "default")]]
#endif
void combine_monomials(std::span<const double> coefficients, std::span<const Complex> monomials,
                       std::span<const std::size_t> factors, std::span<double> real, std::span<double> imaginary) {
  const double* next = coefficients.data();
  for (std::size_t first = 0; first < real.size(); first += 2 * lanes) {
    Lanes real_low{};
    Lanes real_high{};
    Lanes imaginary_low{};
    Lanes imaginary_high{};
    for (const std::size_t factor : factors) {
      Lanes low;
      Lanes high;
      std::memcpy(&low, next, sizeof low);
      std::memcpy(&high, next + lanes, sizeof high);
      next += 2 * lanes;
      real_low += low * monomials[factor].real();
      real_high += high * monomials[factor].real();
      imaginary_low += low * monomials[factor].imag();
      imaginary_high += high * monomials[factor].imag();
    }
    std::memcpy(&real[first], &real_low, sizeof(Lanes));
    std::memcpy(&real[first + lanes], &real_high, sizeof(Lanes));
    std::memcpy(&imaginary[first], &imaginary_low, sizeof(Lanes));
    std::memcpy(&imaginary[first + lanes], &imaginary_high, sizeof(Lanes));
  }
}

}  // namespace

double arrangements(const std::vector<Index>& monomial) {
  double count = 1;
  double repeats = 0;
  for (std::size_t k = 0; k < monomial.size(); ++k) {
    repeats = k > 0 && monomial[k] == monomial[k - 1] ? repeats + 1 : 1;
    count *= static_cast<double>(k + 1) / repeats;
  }
  return count;
}

void Polynomials::add(Index row, std::vector<Index> monomial, double value) {
  if (value == 0) return;
  std::ranges::sort(monomial);
  terms.try_emplace(std::move(monomial), dimension).first->second[row] += value;
}

void Polynomials::divide(double divisor) {
  for (auto& term : terms) {
    for (double& coefficient : term.second) coefficient /= divisor;
  }
}

double Polynomials::trace() const {
  double sum = 0;
  for (const auto& [monomial, column] : terms) {
    if (monomial.front() == monomial.back()) sum += column[monomial.front()];
  }
  return sum;
}

double Polynomials::frobenius_norm() const {
  double norm = 0;
  for (const auto& [monomial, column] : terms) {
    const double weight = 1 / std::sqrt(arrangements(monomial));
    for (const double coefficient : column) norm = std::hypot(norm, weight * coefficient);
  }
  return norm;
}

PolynomialMap::PolynomialMap(const Polynomials& polynomials)
    : dimension_(polynomials.dimension), order_(polynomials.order), values_(dimension_) {
  // For each monomial of degree m - 2, as its place in products_, its coefficients in the Jacobian.
  std::map<std::size_t, std::vector<double>> jacobians;
  std::map<std::pair<std::size_t, Index>, std::size_t> known;
  const auto times = [&](std::size_t earlier, Index variable) {
    const auto found = known.try_emplace({earlier, variable}, products_.size());
    if (found.second) products_.push_back({earlier, variable});
    return found.first->second;
  };
  const std::size_t entries = dimension_ * dimension_;
  for (const auto& [monomial, column] : polynomials.terms) {
    for (auto run = monomial.begin(); run != monomial.end();) {
      const auto run_end = std::upper_bound(run, monomial.end(), *run);
      std::size_t product = 0;
      for (auto factor = monomial.begin(); factor != monomial.end(); ++factor) {
        if (factor != run) product = times(product, *factor);
      }
      auto& jacobian = jacobians.try_emplace(product, entries).first->second;
      const auto power = static_cast<double>(run_end - run);
      for (std::size_t row = 0; row < dimension_; ++row)
        jacobian[row + *run * dimension_] += power * column[row];
      run = run_end;
    }
  }

  for (const auto& jacobian : jacobians) factors_.push_back(jacobian.first);
  const std::size_t padded = (entries + block - 1) / block * block;
  coefficients_.resize(padded * factors_.size());
  for (std::size_t k = 0; k < factors_.size(); ++k) {
    const auto& jacobian = jacobians[factors_[k]];
    for (std::size_t entry = 0; entry < entries; ++entry) coefficients_[position(entry, k)] = jacobian[entry];
  }
  monomials_.resize(products_.size(), 1.0);
  real_parts_.resize(padded);
  imaginary_parts_.resize(padded);
}

bool PolynomialMap::symmetric() const {
  double largest = 0;
  for (const double coefficient : coefficients_) largest = std::max(largest, std::abs(coefficient));
  for (std::size_t k = 0; k < factors_.size(); ++k) {
    for (std::size_t row = 0; row < dimension_; ++row) {
      for (std::size_t column = 0; column < row; ++column) {
        const double below = coefficients_[position(row + column * dimension_, k)];
        const double above = coefficients_[position(column + row * dimension_, k)];
        if (std::abs(below - above) > 1e-12 * largest) return false;
      }
    }
  }
  return true;
}

void PolynomialMap::multiply_out(const Vector<Complex>& x) {
  for (std::size_t k = 1; k < products_.size(); ++k) {
    monomials_[k] = monomials_[products_[k].earlier] * x[products_[k].variable];
  }
}

void PolynomialMap::evaluate(const Vector<Complex>& x) {
  multiply_out(x);
  combine_monomials(coefficients_, monomials_, factors_, real_parts_, imaginary_parts_);
  const double share = 1 / static_cast<double>(order_ - 1);
  for (std::size_t row = 0; row < dimension_; ++row) {
    Complex sum = 0;
    for (std::size_t column = 0; column < dimension_; ++column) sum += derivative(row, column) * x[column];
    values_[row] = sum * share;
  }
}

arma::vec PolynomialMap::magnitudes(const Vector<Complex>& x) {
  multiply_out(x);
  arma::vec sums(dimension_, arma::fill::zeros);
  for (std::size_t k = 0; k < factors_.size(); ++k) {
    const double monomial = std::abs(monomials_[factors_[k]]) / static_cast<double>(order_ - 1);
    for (std::size_t column = 0; column < dimension_; ++column) {
      const double size = monomial * std::abs(x[column]);
      for (std::size_t row = 0; row < dimension_; ++row) {
        sums[row] += std::abs(coefficients_[position(row + column * dimension_, k)]) * size;
      }
    }
  }
  return sums;
}

}  // namespace continuo::spectra
