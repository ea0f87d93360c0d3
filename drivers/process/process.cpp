#include "drivers/process/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

namespace continuo::process {

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "continuo-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::filesystem::path& name, std::string_view bytes) const {
  auto file = path_ / name;
  create_directories(file.parent_path());
  std::ofstream stream{file, std::ios::binary};
  if (!(stream << bytes << std::flush)) throw std::system_error(errno, std::generic_category(), file);
  return file;
}

std::string Scratch::read(const std::filesystem::path& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream{path_ / name, std::ios::binary}.rdbuf();
  return bytes.str();
}

Child::Child(const Command& command) {
  std::vector<std::string> words = command.words;
  std::vector<char*> arguments(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (!command.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, command.folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, command.input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (captured_ / "out").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (captured_ / "err").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  // A child inherits the peak of our memory, unless that is reset.
  std::ofstream{"/proc/self/clear_refs"} << "5";
  start_ = std::chrono::steady_clock::now();
  const int error = posix_spawnp(&id_, words.at(0).c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run " + words.front());
}

Child::~Child() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Child::signal(int number) const {
  if (id_ != 0) kill(id_, number);
}

Finished Child::wait() {
  int status = 0;
  rusage usage{};
  while (wait4(id_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  id_ = 0;
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .out = captured_.read("out"),
          .err = captured_.read("err"),
          .seconds = elapsed.count(),
          .peak_bytes = 1024.0 * static_cast<double>(usage.ru_maxrss)};
}

bool installed(const std::string& program) {
  const char* search_path = std::getenv("PATH");
  std::istringstream folders{search_path != nullptr ? search_path : ""};
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path{folder} / program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

}  // namespace continuo::process
