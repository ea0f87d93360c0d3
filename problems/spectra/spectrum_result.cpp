#include "problems/spectra/spectrum_result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>
#include <utility>

namespace continuo::spectra {
namespace {

constexpr std::size_t pairs_in_summary = 20;
constexpr std::size_t entries_in_summary = 6;

std::string_view type_name(Stationary type) {
  switch (type) {
    case Stationary::maximum: return "maximum";
    case Stationary::minimum: return "minimum";
    case Stationary::saddle: return "saddle";
    case Stationary::degenerate: break;
  }
  return "degenerate";
}

Json number_json(Complex value, bool real) {
  if (real) return value.real();
  return Json::array_t{value.real(), value.imag()};
}

Json pairs_json(const std::vector<Eigenpair>& pairs, bool real) {
  Json list = Json::array();
  for (const Eigenpair& pair : pairs) {
    Json::array_t vector;
    vector.reserve(pair.vector.n_elem);
    for (const Complex entry : pair.vector) vector.push_back(number_json(entry, real));
    Json::object_t item;
    item.reserve(8);
    item["eigenvalue"] = number_json(pair.eigenvalue, real);
    item["vector"] = std::move(vector);
    item["residual"] = pair.residual;
    // A pair that no path reached has not been examined.
    if (pair.paths > 0) {
      item["singular"] = pair.singular;
      item["isolated"] = pair.isolated;
      item["multiplicity"] = pair.isolated ? Json(pair.paths) : Json();
    }
    if (pair.isotropic) item["isotropic"] = true;
    if (pair.type) item["type"] = type_name(*pair.type);
    list.push_back(std::move(item));
  }
  return list;
}

std::string pair_line(const Eigenpair& pair) {
  std::string line = fmt::format("{:< 20.13g}", pair.eigenvalue.real());
  if (pair.vector.n_elem <= entries_in_summary) {
    for (const Complex entry : pair.vector)
      line += fmt::format(" {:7.4f}", std::abs(entry) < 5e-5 ? 0 : entry.real());
  }
  if (pair.type) line += fmt::format("  {}", type_name(*pair.type));
  if (!pair.isolated) line += "  not isolated";
  if (pair.isolated && pair.paths > 1) line += fmt::format("  multiplicity {}", pair.paths);
  return line.erase(line.find_last_not_of(' ') + 1);
}

}  // namespace

void describe_input(const LoadedTensor& input, Result& result) {
  result.summary.insert(result.summary.begin(), {"input", input.description});
  result.warnings.insert(result.warnings.begin(), input.warnings.begin(), input.warnings.end());
  result.read_seconds = input.read_seconds;
  result.fields["order"] = input.tensor->order();
  result.fields["dimension"] = input.tensor->dimension();
  result.fields["labels"] = input.labels;
}

void report_pairs(const std::vector<Eigenpair>& real, const std::vector<Eigenpair>& complex,
                  const std::vector<std::string>& labels, Result& result) {
  // An ordered object copies its members whenever it grows.
  result.fields.get_ref<Json::object_t&>().reserve(result.fields.size() + 16);
  result.fields["eigenpairs"] = pairs_json(real, true);
  result.fields["complex_eigenpairs"] = pairs_json(complex, false);
  if (real.empty()) return;

  LabelledVector& main = result.vector.emplace(LabelledVector{arma::vec(labels.size()), labels});
  std::ranges::transform(real.front().vector, main.values.begin(),
                         [](Complex entry) { return entry.real(); });
  const std::size_t omitted = real.size() - std::min(real.size(), pairs_in_summary);
  for (std::size_t k = 0; k < real.size(); ++k) {
    if (omitted > 0 && k == pairs_in_summary / 2) {
      result.summary.push_back(
          {"", fmt::format(" ... {} more, which --json and output.result list", omitted)});
      k += omitted;
    }
    const char* name = real.size() == 1 ? "eigenpair" : "eigenpairs";
    result.summary.push_back({k == 0 ? name : "", pair_line(real[k])});
  }
  if (std::ranges::any_of(real,
                          [](const Eigenpair& pair) { return !std::isfinite(pair.eigenvalue.real()); })) {
    result.status = Status::failed;
    result.message = "an eigenvalue is too large for a double; scale the tensor down";
  }
}

void report_paths(const PathCounts& paths, Result& result) {
  Json& counts = result.fields["paths"];
  counts["total"] = paths.total;
  counts["regular"] = paths.regular;
  counts["singular"] = paths.singular;
  counts["failed"] = paths.failed;
  if (paths.total == 0) return;
  result.summary.push_back({"paths", fmt::format("{}: {} regular, {} singular, {} failed", paths.total,
                                                 paths.regular, paths.singular, paths.failed)});
}

void report_folds(const Diagram& diagram, Result& result) {
  std::string places;
  for (const Event& event : diagram.branches.front().events) {
    if (event.type == EventType::fold)
      places += fmt::format("{}{:.10g}", places.empty() ? "" : ", ", event.parameter);
  }
  if (!places.empty())
    result.summary.push_back({"folds", fmt::format("at {} = {}", diagram.parameter_name, places)});
}

void report_top_entries(const LabelledVector& ranking, Result& result) {
  std::vector<std::size_t> order(ranking.values.n_elem);
  std::iota(order.begin(), order.end(), 0);
  const auto shown = static_cast<std::ptrdiff_t>(std::min(order.size(), entries_in_summary));
  std::partial_sort(order.begin(), order.begin() + shown, order.end(), [&](std::size_t a, std::size_t b) {
    return std::pair{-ranking.values[a], a} < std::pair{-ranking.values[b], b};
  });
  order.resize(static_cast<std::size_t>(shown));
  for (const std::size_t k : order) {
    result.summary.push_back({k == order.front() ? "largest entries" : "",
                              fmt::format("{:<16.10g} {}", ranking.values[k], ranking.labels[k])});
  }
}

}  // namespace continuo::spectra
