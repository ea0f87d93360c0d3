#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace continuo::cli {

/// Runs tasks in processes of their own, so that one which crashes or exhausts the memory ends no other.
/// The caller must not have used OpenMP's threads, which do not survive a fork.
class Workers {
 public:
  using Task = std::function<std::string(const std::stop_token& stop)>;

  struct Report {
    std::size_t task = 0;
    /// What the task returned; nothing if its process died first.
    std::optional<std::string> bytes{};
    /// How it died.
    std::string death{};
  };

  Workers() = default;
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  /// Kills those that still run.
  ~Workers();

  std::size_t running() const { return running_.size(); }
  void start(std::size_t number, const Task& task);
  /// Waits a tenth of a second at most, and returns the tasks that have ended.
  std::vector<Report> collect();
  /// Passes a stop request to those that run, once.
  void interrupt();

 private:
  struct Worker {
    std::size_t task = 0;
    int process = 0;
    int pipe = -1;
    std::string received{};
    bool interrupted = false;
  };

  static Report reap(Worker& worker);

  std::vector<Worker> running_;
};

}  // namespace continuo::cli
