#pragma once

#include <chrono>

#include "drivers/cli/console.hpp"
#include "drivers/cli/run_identity.hpp"

namespace continuo::cli {

/// Where a job keeps its checkpoint.
std::filesystem::path checkpoint_path(const Job& job);

/// Keeps a run's state in a file, with the identity of the run. Failing to save is a warning, not an end.
class CheckpointFile final : public Checkpoints {
 public:
  CheckpointFile(std::filesystem::path file, RunIdentity identity, double interval, std::stop_token stop,
                 Console& console);

  /// If `resuming`, takes up the state that rank 0 finds; throws InputError if the file is damaged or is
  /// another run's. From then on only rank 0 saves.
  void begin(bool resuming, Communicator& communicator);
  /// After an interruption says how to carry on; otherwise removes this run's file.
  void finish(Status status);

  std::optional<Json> resumed() const override { return resumed_; }
  bool due() const override;
  void save(const Json& state) override;

 private:
  double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  void resume(Communicator& communicator);
  bool holds_this_run();

  std::filesystem::path file_;
  RunIdentity identity_;
  double interval_;
  std::stop_token stop_;
  Console& console_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_save_;
  bool saves_;
  bool owns_file_ = false;
  bool warned_ = false;
  std::optional<Json> resumed_;
};

/// JSON as bytes from which every number comes back exactly, those that are not finite included.
std::string packed(const Json& json);
Json unpacked(std::string_view bytes);

}  // namespace continuo::cli
