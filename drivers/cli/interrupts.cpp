#include "drivers/cli/interrupts.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <optional>

#include "drivers/cli/command_line.hpp"

namespace continuo::cli {
namespace {

// A handler may post to a semaphore, but may not request a stop, which runs callbacks. So a thread does that.
sem_t signals_received;

void post_signal(int /*number*/) { sem_post(&signals_received); }

void watch_signals(const std::stop_token& done, const std::stop_source& source, std::atomic<bool>& watching) {
  watching = true;
  watching.notify_one();
  std::optional<std::chrono::steady_clock::time_point> first;
  while (true) {
    if (sem_wait(&signals_received) != 0) continue;
    if (done.stop_requested()) return;
    // One request often arrives twice: sent to the process, and to its group.
    const auto now = std::chrono::steady_clock::now();
    if (now - first.value_or(now) >= std::chrono::seconds{1}) _exit(exit_status::interrupted);
    if (!first) first = now;
    source.request_stop();
  }
}

}  // namespace

Interrupts::Interrupts() {
  sem_init(&signals_received, 0, 0);
  watcher_ = std::jthread{watch_signals, source_, std::ref(watching_)};
  // A thread that is starting holds locks, which a fork would copy.
  watching_.wait(false);
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, post_signal);
  hold_interrupts(false);
}

Interrupts::~Interrupts() {
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_DFL);
  watcher_.request_stop();
  sem_post(&signals_received);
}

void hold_interrupts(bool hold) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM}) sigaddset(&signals, number);
  pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &signals, nullptr);
}

}  // namespace continuo::cli
