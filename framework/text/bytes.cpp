#include "framework/text/bytes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <span>
#include <system_error>
#include <utility>

#include "framework/core/input_error.hpp"

namespace continuo {

class Bytes::Owner {
 public:
  Owner() = default;
  Owner(const Owner&) = delete;
  Owner& operator=(const Owner&) = delete;
  virtual ~Owner() = default;
};

class Bytes::Buffer final : public Owner {
 public:
  explicit Buffer(std::string bytes) : bytes_(std::move(bytes)) {}
  std::string_view view() const { return bytes_; }

 private:
  std::string bytes_;
};

namespace {

InputError system_fault(const std::string& source, std::string_view action) {
  return {{source}, fmt::format("cannot {}: {}", action, std::generic_category().message(errno))};
}

std::string read_stream(int file, const std::string& source, std::size_t limit) {
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (true) {
    const auto count = ::read(file, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw system_fault(source, "read the file");
    if (bytes.size() + static_cast<std::size_t>(count) > limit) {
      throw InputError({source}, fmt::format("piped input is past the limit of {}; save it as a file",
                                             format_bytes(static_cast<double>(limit))));
    }
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

}  // namespace

class Bytes::Descriptor {
 public:
  explicit Descriptor(const std::filesystem::path& path)
      : number_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (number_ < 0) throw system_fault(source_name(path), "open the file");
  }
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

class Bytes::Mapping final : public Owner {
 public:
  Mapping(std::span<char> pages, Descriptor file) : pages_(pages), file_(std::move(file)) {}
  ~Mapping() override { ::munmap(pages_.data(), pages_.size()); }

  bool copy(const char* from, std::span<char> to) const {
    return ::pread(file_.number(), to.data(), to.size(), from - pages_.data()) == std::ssize(to);
  }

 private:
  std::span<char> pages_;
  Descriptor file_;
};

Bytes::Bytes(std::string buffer) {
  auto owner = std::make_shared<const Buffer>(std::move(buffer));
  view_ = owner->view();
  owner_ = std::move(owner);
}

Bytes Bytes::read(const std::filesystem::path& path, std::size_t limit) {
  const std::string source = source_name(path);
  Descriptor file{path};
  struct stat status {};
  if (::fstat(file.number(), &status) != 0) throw system_fault(source, "read the file");
  if (S_ISDIR(status.st_mode)) throw InputError({source}, "this is a folder, not a file");
  // Standard input may be a file of which a part has been consumed already.
  if (!S_ISREG(status.st_mode) || status.st_size == 0 || ::lseek(file.number(), 0, SEEK_CUR) != 0) {
    return Bytes{read_stream(file.number(), source, limit)};
  }
  const auto size = static_cast<std::size_t>(status.st_size);
  auto* pages = static_cast<char*>(::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.number(), 0));
  if (pages == MAP_FAILED && errno == ENODEV) return Bytes{read_stream(file.number(), source, size)};
  if (pages == MAP_FAILED) throw system_fault(source, "map the file into memory");
  Bytes bytes;
  bytes.owner_ = std::make_shared<const Mapping>(std::span{pages, size}, std::move(file));
  bytes.view_ = {pages, size};
  return bytes;
}

Bytes Bytes::slice(std::size_t offset, std::size_t length) const {
  Bytes part = *this;
  part.view_ = view_.substr(offset, length);
  return part;
}

bool Bytes::copy_from_file(std::size_t offset, std::span<char> to) const {
  const auto* mapping = dynamic_cast<const Mapping*>(owner_.get());
  return mapping != nullptr && mapping->copy(view_.data() + offset, to);
}

std::string source_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

std::string format_bytes(double bytes) {
  constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) bytes /= 1000;
  return fmt::format("{:.3g} {}", bytes, units[unit]);
}

}  // namespace continuo
