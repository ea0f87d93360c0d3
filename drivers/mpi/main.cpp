#include <omp.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "drivers/cli/heap.hpp"
#include "drivers/mpi/mpi_communicator.hpp"
#include "framework/core/input_error.hpp"

namespace continuo::mpi {
namespace {

/// Ranks on one machine would otherwise each start a thread for every core.
void share_cores(int neighbours) {
  if (std::getenv("OMP_NUM_THREADS") != nullptr) return;
  const auto cores = static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  omp_set_num_threads(std::clamp(cores / neighbours, 1, omp_get_num_procs()));
}

std::optional<cli::Fault> run_rank(const std::vector<std::string>& words, MpiCommunicator& communicator) {
  try {
    const auto is_standard_input = [](const std::string& word) {
      return word == "-" || word.ends_with("input=-");
    };
    if (communicator.size() > 1 && std::ranges::any_of(words, is_standard_input)) {
      throw InputError("only rank 0 has standard input; name a file that every rank can read");
    }
    return cli::Fault{.status = cli::execute(words, communicator)};
  } catch (...) {
    // RunEnded may have been turned into another exception on its way here.
    if (communicator.ended()) return std::nullopt;
    return cli::explain(std::current_exception());
  }
}

}  // namespace
}  // namespace continuo::mpi

int main(int argc, char** argv) {
  using namespace continuo;
  cli::prefer_huge_pages();
  mpi::MpiCommunicator communicator{argc, argv};
  mpi::share_cores(communicator.neighbours());
  const cli::Fault ending = communicator.conclude(mpi::run_rank({argv + 1, argv + argc}, communicator));
  if (communicator.rank() == 0 && !ending.message.empty()) cli::report_fault(ending);
  return ending.status;
}
