#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace continuo::process {

/// A temporary folder, removed with all that it holds.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }
  /// Writes a file in the folder, and returns its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes) const;
  /// A file's bytes; empty if there is no such file.
  std::string read(const std::filesystem::path& name) const;

 private:
  std::filesystem::path path_;
};

/// A program and its arguments, which no shell sees.
struct Command {
  std::vector<std::string> words{};
  /// The working folder; by default ours.
  std::filesystem::path folder{};
  std::filesystem::path input = "/dev/null";
};

struct Finished {
  /// The exit status, or 128 plus the signal that ended it.
  int status = 0;
  std::string out{};
  std::string err{};
  double seconds = 0;
  /// The peak resident memory. Linux reports no less than what the caller held at the start.
  double peak_bytes = 0;
};

/// A running program, killed if nobody waits for it. Throws std::system_error if it cannot start.
class Child {
 public:
  explicit Child(const Command& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  void signal(int number) const;
  Finished wait();

 private:
  Scratch captured_;
  std::chrono::steady_clock::time_point start_;
  int id_ = 0;
};

inline Finished run(const Command& command) { return Child{command}.wait(); }

/// Whether the PATH has a program of this name.
bool installed(const std::string& program);

}  // namespace continuo::process
