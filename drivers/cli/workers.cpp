#include "drivers/cli/workers.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <utility>

#include "drivers/cli/interrupts.hpp"
#include "drivers/output/files.hpp"
#include "framework/linear/lapack_on_demand.hpp"

namespace continuo::cli {
namespace {

[[noreturn]] void work_and_exit(const Workers::Task& task, int pipe, pid_t parent) noexcept {
  // A sweep that is killed leaves nothing running.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  const Interrupts interrupts;
  _exit(output::write_all(pipe, task(interrupts.token())) ? 0 : 1);
}

[[noreturn]] void refuse_worker(int error) {
  throw InputError(fmt::format("cannot start another run: {}; try a lower run.jobs", std::strerror(error)));
}

}  // namespace

Workers::~Workers() {
  for (auto& worker : running_) {
    kill(worker.process, SIGKILL);
    reap(worker);
  }
}

void Workers::start(std::size_t number, const Task& task) {
  load_lapack();
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) refuse_worker(errno);
  const pid_t parent = getpid();
  hold_interrupts(true);
  const pid_t child = fork();
  if (child == 0) work_and_exit(task, ends[1], parent);
  const int error = errno;
  hold_interrupts(false);
  close(ends[1]);
  if (child < 0) {
    close(ends[0]);
    refuse_worker(error);
  }
  running_.push_back({number, child, ends[0]});
}

std::vector<Workers::Report> Workers::collect() {
  std::vector<pollfd> pipes(running_.size());
  for (std::size_t i = 0; i < pipes.size(); ++i) pipes[i] = {running_[i].pipe, POLLIN, 0};
  poll(pipes.data(), pipes.size(), 100);
  std::vector<Report> reports;
  std::array<char, 4096> buffer{};
  for (std::size_t i = 0; i < pipes.size(); ++i) {
    if (pipes[i].revents == 0) continue;
    const auto count = read(pipes[i].fd, buffer.data(), buffer.size());
    if (count > 0) {
      running_[i].received.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
      reports.push_back(reap(running_[i]));
    }
  }
  std::erase_if(running_, [](const Worker& worker) { return worker.pipe < 0; });
  return reports;
}

void Workers::interrupt() {
  for (auto& worker : running_) {
    if (!std::exchange(worker.interrupted, true)) kill(worker.process, SIGTERM);
  }
}

Workers::Report Workers::reap(Worker& worker) {
  close(std::exchange(worker.pipe, -1));
  int status = 0;
  while (waitpid(worker.process, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) {
    return {worker.task, std::nullopt,
            fmt::format("the run died: {}{}", strsignal(WTERMSIG(status)),
                        WTERMSIG(status) == SIGKILL ? "; if memory ran out, lower run.jobs" : "")};
  }
  if (WEXITSTATUS(status) == 0 && !worker.received.empty()) return {worker.task, std::move(worker.received)};
  return {worker.task, std::nullopt, fmt::format("the run quit with status {}", WEXITSTATUS(status))};
}

}  // namespace continuo::cli
