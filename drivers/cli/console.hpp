#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "framework/config/services.hpp"

namespace continuo::cli {

enum class Voice { silent, full };

/// All that the program says. Answers go to standard output and the rest to standard error, where a terminal
/// also gets a line of progress once the work has lasted a second.
class Console final : public Progress {
 public:
  /// The prefix begins each line of the log.
  explicit Console(Voice voice, bool verbose = false, std::string prefix = {});
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() override { end_progress(); }

  void begin_progress();
  void end_progress();

  void update(std::string_view activity, std::optional<double> fraction) override;
  bool verbose() const override { return verbose_; }
  void log(std::string_view line) override;

  /// Throws InputError if standard output cannot take it.
  void print(std::string_view text);
  void note(std::string_view text);
  void warn(std::string_view text) { note("warning: " + std::string{text}); }
  void error(std::string_view text) { note("error: " + std::string{text}); }

 private:
  void redraw(std::chrono::steady_clock::duration elapsed);
  void erase();

  Voice voice_;
  bool verbose_;
  std::string prefix_;
  bool shows_progress_ = false;
  std::mutex mutex_;
  std::string activity_ = "working";
  std::optional<double> fraction_;
  bool drawn_ = false;
  std::condition_variable_any never_notified_;
  std::jthread painter_;
};

}  // namespace continuo::cli
