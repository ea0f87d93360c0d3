#include "drivers/cli/driver_keys.hpp"

#include "framework/config/names.hpp"

namespace continuo::keys {

const Key<std::string> problem_type{"problem.type", "", "The problem to solve; `continuo list` names them."};
const Key<std::filesystem::path> result_file{"output.result", "", "Where to write the result, as JSON."};
const Key<std::filesystem::path> path_file{"output.path", "",
                                           "Where to write the points of the path, as CSV."};
const Key<std::filesystem::path> vector_file{
    "output.vector", "",
    "Where to write the main vector: as CSV with its labels, or for NumPy if the name ends in .npy."};
const Key<std::filesystem::path> report_file{"output.report", "",
                                             "Where to write a report with pictures, as one HTML file."};
const Key<std::filesystem::path> table_file{"output.table", "",
                                            "Where to write the table of a sweep or a comparison, as CSV."};
const Key<std::filesystem::path> plugin{
    "plugins.load", "", "A shared library that adds problems or strategies. May be repeated."};
const Key<std::filesystem::path> checkpoint_file{"run.checkpoint", "",
                                                 "Where a long run keeps its state for --resume. By default "
                                                 "the first output's name with .checkpoint added; "
                                                 "with no output, NAME.checkpoint in the working folder, "
                                                 "after the configuration, the input or the problem."};
const Key<double> checkpoint_interval{"run.checkpoint_interval",
                                      "30",
                                      "The seconds between checkpoints; inf keeps none.",
                                      {.low = 0, .high = std::numeric_limits<double>::infinity()}};
const Key<std::int64_t> jobs{
    "run.jobs",
    "",
    "How many runs of a sweep go on at once. By default one for each thread, and 1 in a comparison.",
    {.low = 1, .high = 4096}};

}  // namespace continuo::keys

namespace continuo::cli {

std::vector<KeyInfo> shared_keys() {
  std::vector<KeyInfo> all = engine_keys();
  all.insert(all.begin(), keys::problem_type);
  all.insert(all.end(),
             {keys::jobs, keys::checkpoint_file, keys::checkpoint_interval, keys::result_file,
              keys::path_file, keys::vector_file, keys::report_file, keys::table_file, keys::plugin});
  return all;
}

bool is_output(const KeyInfo& key) {
  return key.type == ValueType::path &&
         (config::section_of(key.name) == "output" || key.name == keys::checkpoint_file.name);
}

}  // namespace continuo::cli
