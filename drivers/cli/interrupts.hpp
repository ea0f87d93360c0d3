#pragma once

#include <atomic>
#include <stop_token>
#include <thread>

namespace continuo::cli {

/// While one exists, SIGINT and SIGTERM become a stop request. Another signal, a second or more after the
/// first, ends the process at once. A process has one at a time.
class Interrupts {
 public:
  Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  std::stop_token token() const { return source_.get_token(); }

 private:
  std::stop_source source_;
  std::atomic<bool> watching_ = false;
  std::jthread watcher_;
};

/// Holds back SIGINT and SIGTERM in this thread, or lets them through again. A child that is forked while
/// they are held loses none before it has its own Interrupts.
void hold_interrupts(bool hold);

}  // namespace continuo::cli
