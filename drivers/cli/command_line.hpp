#pragma once

#include <exception>
#include <string>
#include <vector>

namespace continuo {
class Communicator;
}

namespace continuo::cli {

namespace exit_status {
inline constexpr int solved = 0;
inline constexpr int failed = 1;
inline constexpr int refused = 2;
inline constexpr int interrupted = 130;
}  // namespace exit_status

/// The whole `continuo` program in one process. Takes the words after the program's name, prints any error,
/// and returns the exit status.
int run_command_line(const std::vector<std::string>& words);

/// The same for one of several processes, of which only rank 0 prints. An error is thrown, not printed,
/// because it may have struck this rank alone.
int execute(const std::vector<std::string>& words, Communicator& communicator);

/// What an exception means to the user.
struct Fault {
  std::string message{};
  int status = exit_status::refused;
};

Fault explain(const std::exception_ptr& exception);

/// Prints the message to standard error, and returns the status.
int report_fault(const Fault& fault);

}  // namespace continuo::cli
