#include "drivers/output/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>

namespace continuo::output {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_to_write(const fs::path& file, std::string_view cause, const Place& place = {}) {
  throw InputError(
      place, fmt::format("cannot write {}: {}", file == "-" ? "to standard output" : file.string(), cause));
}

/// Where the file is or will be, after any links, dangling ones included.
fs::path final_target(fs::path file) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int link = 0; link < most_links && is_symlink(file, error); ++link) {
    file = file.parent_path() / read_symlink(file, error);
  }
  const fs::path resolved = weakly_canonical(absolute(file, error), error);
  return error ? file : resolved;
}

/// A new file beside its target, removed unless it takes the target's place.
class Draft {
 public:
  explicit Draft(fs::path target)
      : target_(std::move(target)),
        path_(target_.parent_path() /
              fmt::format(".continuo-{}-{:08x}.tmp", getpid(), std::random_device{}())),
        descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ < 0) return;
    close(descriptor_);
    unlink(path_.c_str());
  }

  bool write(std::string_view bytes) const { return descriptor_ >= 0 && write_all(descriptor_, bytes); }

  bool replace_target() const {
    struct stat earlier {};
    if (stat(target_.c_str(), &earlier) == 0) fchmod(descriptor_, earlier.st_mode & 0777);
    // Some file systems report a full disk only when they flush.
    const bool flushed = fsync(descriptor_) == 0 || errno == EINVAL;
    return flushed && rename(path_.c_str(), target_.c_str()) == 0;
  }

 private:
  fs::path target_;
  fs::path path_;
  int descriptor_;
};

void write_stream(const fs::path& file, std::string_view bytes) {
  const bool standard = file == "-" || file == "/dev/stdout";
  const int descriptor = standard ? dup(STDOUT_FILENO) : open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  const bool written = descriptor >= 0 && write_all(descriptor, bytes);
  const int error = errno;
  if (descriptor >= 0) close(descriptor);
  if (!written) refuse_to_write(file, std::strerror(error));
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

bool is_stream(const fs::path& file) {
  std::error_code error;
  return file == "-" || file == "/dev/stdout" || file == "/dev/stderr" || file.parent_path() == "/dev/fd" ||
         is_other(file, error);
}

std::string file_identity(const fs::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return final_target(file);
  return fmt::format("{}:{}", status.st_dev, status.st_ino);
}

void check_writable(const fs::path& file, const Place& place) {
  if (file == "-") return;
  std::error_code error;
  if (is_directory(file, error) || !file.has_filename())
    refuse_to_write(file, "it names a folder, not a file", place);
  if (access(file.c_str(), W_OK) != 0 && errno != ENOENT) refuse_to_write(file, std::strerror(errno), place);
  if (is_stream(file)) return;
  const fs::path target = final_target(file);
  if (!exists(target.parent_path(), error)) {
    refuse_to_write(file, fmt::format("the folder {} does not exist", target.parent_path().string()), place);
  }
  const Draft trial{target};
  if (!trial.write("\n")) refuse_to_write(file, std::strerror(errno), place);
}

void write_file(const fs::path& file, std::string_view bytes) {
  if (is_stream(file)) return write_stream(file, bytes);
  const Draft draft{final_target(file)};
  if (!draft.write(bytes) || !draft.replace_target()) refuse_to_write(file, std::strerror(errno));
}

}  // namespace continuo::output
