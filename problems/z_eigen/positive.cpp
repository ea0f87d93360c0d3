#include "problems/z_eigen/positive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "framework/config/engine_keys.hpp"
#include "framework/curves/curve_module.hpp"
#include "problems/spectra/eigen_solver.hpp"
#include "problems/spectra/random.hpp"
#include "problems/spectra/real_search.hpp"
#include "problems/spectra/spectrum_result.hpp"
#include "problems/z_eigen/positive_homotopy.hpp"

namespace continuo::spectra {

const Key<std::vector<double>> start_vector_key{
    "problem.start_vector", "",
    "For find = positive, the positive vector c of the start tensor c^m, used as given. By default it is "
    "seeded and random.",
    positive};

namespace {

/// The size of the eigenvalue to expect, from a few steps of the power method.
double typical_eigenvalue(const Tensor& tensor, arma::vec x) {
  double largest = 0;
  arma::vec image;
  for (int step = 0; step < 8; ++step) {
    x /= arma::norm(x);
    tensor.contract(x, image);
    const double size = arma::norm(image);
    if (!(size > 0)) break;
    largest = std::max(largest, size);
    x = image;
  }
  return largest > 0 ? largest : entry_scale(tensor);
}

PositiveHomotopy make_homotopy(const Settings& settings, const Tensor& tensor) {
  const std::size_t n = tensor.dimension();
  const auto order = static_cast<double>(tensor.order());
  if (const auto given = settings.find(start_vector_key)) {
    const Place place = settings.place(start_vector_key);
    if (given->size() != n) {
      throw InputError{place,
                       fmt::format("problem.start_vector has {} entries, but the tensor's dimension is {}",
                                   given->size(), n)};
    }
    const arma::vec c(*given);
    if (!std::isnormal(std::pow(arma::norm(c), order))) {
      throw InputError{place,
                       "the start's eigenvalue |c|^m is out of a double's range; scale problem.start_vector"};
    }
    const double size = typical_eigenvalue(tensor, c);
    if (size > 1e13 * std::pow(arma::norm(c), order)) {
      throw InputError{
          place, fmt::format("the start's eigenvalue |c|^m is lost in rounding beside the tensor's; multiply "
                             "problem.start_vector by about {:.0e}",
                             std::pow(size, 1 / order) / arma::norm(c))};
    }
    return {tensor, jacobian_form(settings), c, size};
  }
  // A uniform c would share the tensor's symmetries, and its path can then meet a branch point.
  arma::vec c = Random{static_cast<std::uint64_t>(settings[keys::seed])}.uniform(n, 0.5, 1.5);
  const double size = typical_eigenvalue(tensor, c);
  c *= std::pow(size, 1 / order) / arma::norm(c);
  return {tensor, jacobian_form(settings), c, size};
}

arma::vec nonnegative_part(arma::vec x) {
  for (double& entry : x) entry = std::max(entry, 0.0);
  return x;
}

/// The pair at the curve's end. A curve that ends at a singular pair stops just short of t = 1, and Newton's
/// method, which is slow there, finishes it.
std::optional<Eigenpair> pair_at_end(const Run& run, const Tensor& tensor, const BranchEnd& end,
                                     Counts& counts) {
  if (end.reason == Termination::interrupted || end.state.empty() || std::abs(end.parameter - 1) > 1e-4)
    return std::nullopt;
  RealSearch search{run, tensor, entry_scale(tensor), Eigenproblem::z};
  std::optional<Eigenpair> pair;
  search.start_at(nonnegative_part(arma::vec(end.state.memptr(), tensor.dimension())));
  if (search.converged()) pair = search.pair();
  search.polish();
  search.start_at(nonnegative_part(arma::real(search.pair().vector)));
  counts += search.counts();
  if (search.converged() && (!pair || search.pair().residual < pair->residual)) pair = search.pair();
  return pair;
}

}  // namespace

Result find_positive_pair(Run& run) {
  const LoadedTensor input = load_tensor(run, Signs::nonnegative);
  PositiveHomotopy homotopy = make_homotopy(run.settings, *input.tensor);
  CurveSetup setup{.start = homotopy.start(), .detect = {EventType::fold}};
  for (const std::string& label : input.labels) setup.unknown_names.push_back("x_" + label);
  setup.unknown_names.push_back(homotopy.unit() == 1 ? "lambda"
                                                     : fmt::format("lambda/{:g}", homotopy.unit()));

  Result result = trace(run, homotopy, setup);
  if (result.diagram && !result.diagram->branches.empty()) {
    const BranchEnd& end = result.diagram->branches.front().end;
    std::vector<Eigenpair> pairs;
    result.summary.clear();
    result.vector.reset();
    if (auto pair = pair_at_end(run, *input.tensor, end, result.counts)) {
      pairs.push_back(*std::move(pair));
      result.status = Status::ok;
      result.message = "found a nonnegative Z-eigenpair; its eigenvalue need not be the largest";
      if (end.parameter != 1)
        result.warnings.emplace_back(
            "the eigenpair is singular, so its vector is less accurate than its residual suggests");
    } else if (result.status == Status::ok) {
      result.status = Status::failed;
      result.message = fmt::format(
          "the path ended at t = {} with no eigenpair. Try another problem.start_vector or run.seed",
          end.parameter);
    }
    report_pairs(pairs, {}, input.labels, result);
    if (result.vector && input.labels.size() > 6) report_top_entries(*result.vector, result);
    report_paths({.total = 1,
                  .regular = !pairs.empty() && end.parameter == 1 ? 1U : 0U,
                  .singular = !pairs.empty() && end.parameter != 1 ? 1U : 0U,
                  .failed = result.status == Status::failed ? 1U : 0U},
                 result);
    report_folds(*result.diagram, result);
    result.fields["global"] = false;
  }
  describe_input(input, result);
  return result;
}

}  // namespace continuo::spectra
