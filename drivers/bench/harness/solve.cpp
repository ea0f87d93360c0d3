#include <omp.h>

#include "drivers/bench/harness/bench.hpp"
#include "drivers/cli/job.hpp"
#include "drivers/output/result_json.hpp"

namespace continuo::bench {

std::string continuo_program() {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename("continuo");
}

Json solve(const std::vector<std::string>& words) {
  const cli::Configuration configuration = cli::configure_run(cli::parse_arguments(words));
  const Registry registry = cli::load_registry(configuration);
  const cli::Job job = cli::prepare_job(configuration, registry);
  Progress silent;
  Checkpoints none;
  Communicator alone;
  Run run{job.settings, registry, silent, none, alone};

  const int threads = omp_get_max_threads();
  omp_set_num_threads(cli::thread_count(job.settings));
  cli::Outcome outcome = cli::solve(job, run);
  omp_set_num_threads(threads);
  return output::result_json(outcome.result, job.module.name, cli::settings_json(job), outcome.solve_seconds);
}

}  // namespace continuo::bench
