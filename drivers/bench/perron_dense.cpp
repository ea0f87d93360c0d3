#include <continuo/perron.hpp>
#include <numeric>

#include "drivers/bench/paper_tables.hpp"
#include "drivers/bench/perron_contenders.hpp"
#include "problems/tensor/load_tensor.hpp"
#include "problems/tensor/random_tensor.hpp"

namespace continuo::bench {
namespace {

/// The yardstick: about the least time in which all threads can read the values.
[[gnu::optimize("O3")]] double threaded_sum(std::span<const double> values) {
  constexpr std::size_t lanes = 16;
  std::array<double, lanes> sums{};
  double* partial = sums.data();
#pragma omp parallel for reduction(+ : partial[:lanes])
  for (std::size_t k = 0; k < values.size() / lanes; ++k) {
    for (std::size_t lane = 0; lane < lanes; ++lane) partial[lane] += values[k * lanes + lane];
  }
  const auto rest = values.last(values.size() % lanes);
  return std::accumulate(sums.begin(), sums.end(), std::accumulate(rest.begin(), rest.end(), 0.0));
}

Contender plain_sum(const DenseArray& array, double most_sums) {
  return {"a plain threaded sum",
          [&array] { return Sample{.note = fmt::format("sum {:.6g}", threaded_sum(array.values))}; },
          1 / most_sums};
}

void beside_sums(Bench& bench, const RandomTensor& recipe, Layout layout = Layout::row_major) {
  const std::string work = fmt::format("Dense ({},{}), gamma {:g}{}", recipe.order, recipe.dimension,
                                       recipe.gamma, layout == Layout::row_major ? "" : ", column-major");
  if (!bench.wants(work)) return;
  const DenseArray array = generate(recipe);
  const auto solving = [&] {
    const PerronPair pair = perron(array.values, recipe.order, layout);
    if (!pair.converged) throw std::runtime_error(pair.message);
    return Sample{.answer = pair.eigenvalue};
  };
  bench.compare({.work = work, .ours = {"auto", solving}, .peers = {plain_sum(array, 5)}});
}

void fused_pass_and_paper(Bench& bench, std::size_t n) {
  const std::string shape = fmt::format("(4,{})", n);
  if (!bench.wants("One pass with the Jacobian, " + shape) && !bench.wants("The paper's method, " + shape))
    return;
  const DenseArray array = generate({4, n, 100});
  const auto tensor = make_tensor(array);
  const auto pass = [&] {
    arma::vec y;
    Jacobian<double> derivative;
    tensor->linearize(arma::vec(n).fill(0.5), y, derivative);
    return Sample{};
  };
  bench.compare({.work = "One pass with the Jacobian, " + shape,
                 .ours = {"fused pass", pass},
                 .peers = {plain_sum(array, 1.5)}});
  const Words words = random_example(4, n, 100) + Words{"--problem.method=paper"};
  bench.compare({.work = "The paper's method, " + shape,
                 .ours = {"paper", [&] { return perron_sample(words); }},
                 .peers = {plain_sum(array, 20)},
                 .expected = perron(array.values, 4).eigenvalue});
}

void dense_memory(Bench& bench) {
  if (bench.quick() || !bench.wants("Peak memory, (4,100)")) return;
  for (const std::string method : {"auto", "paper"}) {
    const auto finished = run_for_memory(Words{continuo_program()} + random_example(4, 100, 100) +
                                         Words{"--problem.method=" + method});
    const double share = finished.peak_bytes / 8e8;
    bench.target(
        finished.status == 0 && share <= 1.3,
        fmt::format("Peak memory, (4,100), {}: {:.2f} times the tensor, at most 1.3", method, share));
  }
}

void perron_dense(Bench& bench) {
  dense_memory(bench);
  fused_pass_and_paper(bench, bench.quick() ? 20 : 100);
  if (bench.quick()) return beside_sums(bench, {3, 100, 100});
  for (const RandomTensor& recipe : {RandomTensor{3, 200, 100}, {3, 600, 100}, {6, 20, 100}})
    beside_sums(bench, recipe);
  for (const double gamma : {1e2, 1e4, 1e6, 1e8}) beside_sums(bench, {4, 100, gamma});
  for (const RandomTensor& recipe : {RandomTensor{3, 600, 100}, {4, 100, 100}})
    beside_sums(bench, recipe, Layout::column_major);
}

// With the diagonal removed, every gamma gives each method the same work, so one of each size is enough.
void perron_dense_rivals(Bench& bench) {
  for (const PublishedRow& row : table_2) {
    if (row.gamma != 1e4 || (bench.quick() && row.dimension > 20)) continue;
    const Words input = random_example(row.order, row.dimension, row.gamma);
    bench.compare(
        {.work = fmt::format("Dense ({},{}) beside its rivals", row.order, row.dimension),
         .ours = default_method(input),
         .peers = {tuned_nqz(input, 0, 1000, level_with_rival), newton_noda_method(input, level_with_rival)},
         .tolerance = 2e-12});
  }
}

const Benchmark dense_benchmark{"perron-dense", "Dense tensors beside a plain sum over their entries",
                                perron_dense};
const Benchmark dense_rivals_benchmark{"perron-rivals", "The sizes of Table 2 beside NQZ and Newton-Noda",
                                       perron_dense_rivals};

}  // namespace
}  // namespace continuo::bench
