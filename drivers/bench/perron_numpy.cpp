#include <fstream>
#include <sstream>

#include "drivers/bench/hypergraph_texts.hpp"
#include "drivers/bench/perron_contenders.hpp"
#include "problems/tensor/random_tensor.hpp"

namespace continuo::bench {
namespace {

void write_npy(const std::filesystem::path& path, const DenseArray& array) {
  constexpr char header_length = 118;
  const std::string header = fmt::format("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}), }}",
                                         fmt::join(array.shape, ", "));
  std::ofstream file(path, std::ios::binary);
  file << "\x93NUMPY\x01" << '\0' << header_length << '\0'
       << fmt::format("{:{}}\n", header, header_length - 1);
  file.write(reinterpret_cast<const char*>(array.values.data()),
             static_cast<std::streamsize>(array.values.size_bytes()));
  if (!file.flush()) throw std::runtime_error("cannot write " + path.string());
}

/// Empty if there is none.
std::string python_with_numpy() {
  for (const char* python : {"python3", "/usr/bin/python3"}) {
    const bool exists = process::installed(python) || std::filesystem::exists(python);
    if (exists && process::run({{python, "-c", "import numpy"}}).status == 0) return python;
  }
  return {};
}

void beside_numpy(Bench& bench, const std::string& work, const std::string& file, const std::string& python) {
  const auto ours = [&] {
    const auto finished = process::run({{continuo_program(), "perron", file}});
    if (finished.status != 0) throw std::runtime_error(finished.err);
    const std::string_view name = "\neigenvalue";
    return Sample{.answer = std::stod(finished.out.substr(finished.out.find(name) + name.size())),
                  .seconds = finished.seconds};
  };
  const auto theirs = [&] {
    const auto finished =
        process::run({{python, CONTINUO_SOURCE_DIR "/drivers/bench/power_iteration.py", file}});
    if (finished.status != 0) throw std::runtime_error(finished.err);
    double eigenvalue = 0;
    int iterations = 0;
    std::istringstream{finished.out} >> eigenvalue >> iterations;
    return Sample{eigenvalue, finished.seconds, fmt::format("{} passes", iterations)};
  };
  bench.compare(
      {.work = work,
       .ours = {"continuo", ours},
       .peers = {{"NumPy power iteration", theirs, 5, python.empty() ? "NumPy is not installed" : ""}},
       .tolerance = 1e-11});
}

void perron_numpy(Bench& bench) {
  const std::string python = python_with_numpy();
  const process::Scratch scratch;
  using Recipes = std::vector<RandomTensor>;
  for (const RandomTensor& recipe :
       bench.quick() ? Recipes{{3, 20, 100}} : Recipes{{3, 200, 100}, {4, 100, 100}}) {
    const std::string work = fmt::format("Whole process, ({},{}) from .npy", recipe.order, recipe.dimension);
    if (!bench.wants(work)) continue;
    write_npy(scratch / "tensor.npy", generate(recipe));
    beside_numpy(bench, work, scratch / "tensor.npy", python);
  }
  const std::size_t edges = bench.quick() ? 1000 : 1'000'000;
  if (const std::string work = fmt::format("Whole process, a list of {} random edges", edges);
      bench.wants(work)) {
    beside_numpy(bench, work, scratch.write("random.edges", random_triples_text(edges / 10, edges)), python);
  }
  if (const std::string work = "Whole process, tags-ask-ubuntu-3.edges"; bench.wants(work)) {
    if (const auto file = bench.data_file("tags-ask-ubuntu-3.edges"))
      beside_numpy(bench, work, *file, python);
  }
}

const Benchmark numpy_benchmark{"perron-numpy", "From a file to the answer, beside a NumPy power iteration",
                                perron_numpy};

}  // namespace
}  // namespace continuo::bench
