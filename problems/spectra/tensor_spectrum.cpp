#include "problems/spectra/tensor_spectrum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "problems/spectra/all_paths.hpp"
#include "problems/spectra/random.hpp"
#include "problems/spectra/singular_pairs.hpp"

namespace continuo::spectra {
namespace {

bool is_odd_z(const EigenHomotopy& homotopy) {
  return homotopy.kind() == Eigenproblem::z && homotopy.order() % 2 == 1;
}

/// Entry i of what lambda multiplies.
Complex right_side(const EigenHomotopy& homotopy, const Vector<Complex>& x, std::size_t i) {
  return homotopy.kind() == Eigenproblem::z ? x[i] : integer_power(x[i], homotopy.order() - 1);
}

void measure_residual(EigenHomotopy& homotopy, Eigenpair& pair) {
  homotopy.map().evaluate(pair.vector);
  double sum = 0;
  for (std::size_t i = 0; i < homotopy.dimension(); ++i) {
    sum += std::norm(homotopy.map().value(i) - pair.eigenvalue * right_side(homotopy, pair.vector, i));
  }
  pair.residual = std::sqrt(sum);
}

Ball conjugate(Ball ball) {
  for (Complex& entry : ball.center) entry = std::conj(entry);
  return ball;
}

/// The pairs with one eigenvalue that are not isolated.
struct Family {
  Eigenpair sample{};
  bool real = false;
  std::vector<arma::vec> guesses{};
};

/// Turns the ends of paths into eigenpairs.
class Interpreter {
 public:
  Interpreter(EigenHomotopy& homotopy, Spectrum& spectrum)
      : homotopy_(homotopy), spectrum_(spectrum), n_(homotopy.dimension()) {}

  void add(const Ball& end, std::size_t paths, bool singular) {
    const bool real = projective_distance(end.center, conjugate(end).center, n_) <= 2 * end.radius;
    Eigenpair pair =
        real ? real_pair(homotopy_, nearest_real(end.center, n_)) : normalized(end.center, end.radius);
    if (real) pair.error = end.radius;
    pair.paths = paths;
    pair.singular = singular;
    auto neighbour = singular ? neighbouring_pair(homotopy_, end.center) : std::nullopt;
    if (!neighbour) {
      (real ? spectrum_.real : spectrum_.complex).push_back(std::move(pair));
      return;
    }
    pair.isolated = false;
    if (homotopy_.kind() == Eigenproblem::z) pair.varies = varies(pair, *std::move(neighbour));
    add_to_family(std::move(pair), real, nearest_real(end.center, n_));
  }

  void finish_families() {
    for (Family& family : families_) {
      if (!family.real) look_for_real_member(family);
      (family.real ? spectrum_.real : spectrum_.complex).push_back(std::move(family.sample));
    }
  }

 private:
  Eigenpair normalized(const Vector<Complex>& u, double radius) {
    Eigenpair pair = complex_pair(homotopy_.kind(), homotopy_.order(), u, radius);
    measure_residual(homotopy_, pair);
    return pair;
  }

  bool same_eigenvalue(const Eigenpair& a, const Eigenpair& b) const {
    const double tolerance = a.error + b.error;
    return std::abs(a.eigenvalue - b.eigenvalue) <= tolerance ||
           (is_odd_z(homotopy_) && std::abs(a.eigenvalue + b.eigenvalue) <= tolerance);
  }

  bool varies(const Eigenpair& pair, Vector<Complex> neighbour) {
    // A neighbour on a multiple curve is far less accurate than its residual.
    homotopy_.center_chart(neighbour);
    return !same_eigenvalue(pair, normalized(neighbour, 1e-4));
  }

  void add_to_family(Eigenpair pair, bool real, arma::vec guess) {
    const auto family =
        std::ranges::find_if(families_, [&](const Family& f) { return same_eigenvalue(f.sample, pair); });
    if (family == families_.end()) {
      families_.push_back({std::move(pair), real, {std::move(guess)}});
      return;
    }
    const std::size_t paths = family->sample.paths + pair.paths;
    const bool varies = family->sample.varies || pair.varies;
    if (!family->real && (real || pair.error < family->sample.error)) {
      family->sample = std::move(pair);
      family->real = real;
    }
    family->sample.paths = paths;
    family->sample.varies = varies;
    if (family->guesses.size() < guesses_per_family) family->guesses.push_back(std::move(guess));
  }

  void look_for_real_member(Family& family) {
    Eigenpair& sample = family.sample;
    if (std::abs(sample.eigenvalue.imag()) > sample.error) return;
    Random random{5};
    for (std::size_t k = 0; k < guesses_per_family; ++k) family.guesses.push_back(random.uniform(n_, -1, 1));
    for (arma::vec& guess : family.guesses) {
      guess /= arma::norm(guess);
      const auto found = nearby_real_pair(homotopy_, guess, sample.eigenvalue.real(), true);
      if (!found || listed(*found)) continue;
      const Eigenpair member = real_pair(homotopy_, nearest_real(*found, n_));
      sample.eigenvalue = member.eigenvalue;
      sample.vector = member.vector;
      sample.residual = member.residual;
      sample.isotropic = false;
      family.real = true;
      return;
    }
  }

  /// A search reaches a multiple pair only roughly.
  bool listed(const Vector<Complex>& u) const {
    return std::ranges::any_of(spectrum_.real, [&](const Eigenpair& pair) {
      return pair.isolated && projective_distance(pair.vector, u, n_) < (pair.singular ? 0.1 : 1e-6);
    });
  }

  static constexpr std::size_t guesses_per_family = 16;
  EigenHomotopy& homotopy_;
  Spectrum& spectrum_;
  std::size_t n_;
  std::vector<Family> families_;
};

/// The H-eigenvalues sum to (m-1)^(n-1) times the trace, whether or not their vectors are isolated.
bool trace_agrees(const std::vector<PathEnd>& ends, std::size_t n, double trace) {
  Complex sum = 0;
  double tolerance = 0;
  for (const PathEnd& end : ends) {
    sum += end.pair.center[n] - trace / static_cast<double>(n);
    tolerance += end.pair.radius + 1e-12 * (1 + std::abs(end.pair.center[n]));
  }
  return std::abs(sum) <= tolerance;
}

/// The conjugate of a simple pair of a real tensor is one too.
bool conjugates_are_present(const std::vector<PathEnd>& ends, std::size_t n) {
  std::vector<Ball> balls;
  balls.reserve(2 * ends.size());
  for (const PathEnd& end : ends) balls.push_back(end.pair);
  for (const PathEnd& end : ends) {
    if (end.ending == Ending::regular) balls.push_back(conjugate(end.pair));
  }
  return std::ranges::all_of(overlapping_groups(balls, n),
                             [&](const auto& group) { return group.front() < ends.size(); });
}

void count_paths(const std::vector<PathEnd>& ends, Spectrum& spectrum) {
  spectrum.paths.total = ends.size();
  for (const PathEnd& end : ends) {
    spectrum.paths.regular += end.ending == Ending::regular ? 1 : 0;
    spectrum.paths.singular += end.ending == Ending::singular ? 1 : 0;
    spectrum.paths.failed += end.ending == Ending::lost ? 1 : 0;
    spectrum.counts += end.counts;
  }
}

}  // namespace

Eigenpair real_pair(EigenHomotopy& homotopy, const arma::vec& x) {
  Eigenpair pair{.vector = as_complex(x), .error = 1e-9};
  homotopy.map().evaluate(pair.vector);
  double overlap = 0;
  double square = 0;
  for (std::size_t i = 0; i < x.n_elem; ++i) {
    const double side = right_side(homotopy, pair.vector, i).real();
    overlap += side * homotopy.map().value(i).real();
    square += side * side;
  }
  pair.eigenvalue = overlap / square;
  orient(pair, is_odd_z(homotopy));
  measure_residual(homotopy, pair);
  return pair;
}

void classify(PolynomialMap& map, Eigenpair& pair) {
  const std::size_t n = map.dimension();
  const double lambda = pair.eigenvalue.real();
  map.evaluate(pair.vector);
  // x is an eigenvector of (m-1) A x^(m-2) - lambda I, for (m-2) lambda. The last term moves that to 0.
  const double radial = static_cast<double>(map.order() - 2) * lambda;
  arma::mat hessian(n, n);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      hessian.at(j, i) = hessian.at(i, j) = map.derivative(i, j).real() - (i == j ? lambda : 0) -
                                            radial * pair.vector[i].real() * pair.vector[j].real();
    }
  }
  arma::vec curvatures;
  if (!arma::eig_sym(curvatures, hessian)) return;
  *std::ranges::min_element(curvatures, {}, [](double value) { return std::abs(value); }) = 0;
  const double flat = pair.singular ? 1e-6 : 0;
  const auto rising =
      static_cast<std::size_t>(std::ranges::count_if(curvatures, [&](double c) { return c > flat; }));
  const auto falling =
      static_cast<std::size_t>(std::ranges::count_if(curvatures, [&](double c) { return c < -flat; }));
  if (falling + 1 == n) {
    pair.type = Stationary::maximum;
  } else if (rising + 1 == n) {
    pair.type = Stationary::minimum;
  } else {
    pair.type = rising > 0 && falling > 0 ? Stationary::saddle : Stationary::degenerate;
  }
}

Spectrum tensor_spectrum(const Run& run, EigenHomotopy& homotopy, double trace) {
  const std::size_t n = homotopy.dimension();
  const std::vector<PathEnd> ends = follow_all_paths(run, homotopy);
  Spectrum spectrum{.symmetric = homotopy.map().symmetric()};
  count_paths(ends, spectrum);

  Interpreter interpreter{homotopy, spectrum};
  const auto groups = groups_by_end(ends, n);
  spectrum.complex.reserve(groups.size());
  std::array unexamined{0.0};
  for (std::size_t k = 0; k < groups.size(); ++k) {
    const auto best =
        std::ranges::min_element(groups[k], {}, [&](std::size_t path) { return ends[path].pair.radius; });
    const bool singular = ends[*best].ending == Ending::singular;
    if (singular && run.stop.stop_requested()) {
      unexamined[0] += static_cast<double>(groups[k].size());
      continue;
    }
    if (singular) {
      run.progress.update("examining singular pairs",
                          static_cast<double>(k) / static_cast<double>(groups.size()));
    }
    interpreter.add(ends[*best].pair, singular ? groups[k].size() : 1, singular);
  }
  // A stop reaches each process at its own time, and all must agree on whether there is another attempt.
  run.communicator.max(unexamined);
  spectrum.paths.singular -= static_cast<std::size_t>(unexamined[0]);
  interpreter.finish_families();
  if (spectrum.symmetric && homotopy.kind() == Eigenproblem::z) {
    for (Eigenpair& pair : spectrum.real) classify(homotopy.map(), pair);
  }
  spectrum.sort();

  if (spectrum.complete()) {
    if (homotopy.kind() == Eigenproblem::h && !trace_agrees(ends, n, trace)) {
      spectrum.doubts.emplace_back("the eigenvalues do not add up to what the trace demands");
    }
    if (!conjugates_are_present(ends, n)) spectrum.doubts.emplace_back("a complex pair lacks its conjugate");
  }
  return spectrum;
}

}  // namespace continuo::spectra
