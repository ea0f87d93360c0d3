#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>

#include "framework/core/input_error.hpp"
#include "framework/text/bytes.hpp"

namespace continuo {
namespace {

/// Expands gzip members a block at a time.
class Inflater {
 public:
  Inflater(std::string_view bytes, const std::string& source) : rest_(bytes), source_(source) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc{};
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  bool done() const { return done_; }

  std::string_view next() {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(rest_.size(), 1U << 30));
    stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data());
    stream_.avail_in = offered;
    stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_out = static_cast<uInt>(block_.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    rest_.remove_prefix(offered - stream_.avail_in);
    if (status == Z_STREAM_END) {
      // Tape tools pad a file with zeros; anything else must be another member.
      done_ = rest_.find_first_not_of('\0') == std::string_view::npos;
      inflateReset(&stream_);
    } else if (status == Z_BUF_ERROR) {
      throw InputError({source_}, "the gzip data is truncated");
    } else if (status != Z_OK) {
      throw InputError({source_},
                       fmt::format("the gzip data is damaged: {}", stream_.msg ? stream_.msg : "no reason"));
    }
    return {block_.data(), block_.size() - stream_.avail_out};
  }

 private:
  z_stream stream_{};
  std::array<char, 1 << 16> block_{};
  std::string_view rest_;
  const std::string& source_;
  bool done_ = false;
};

/// Inflates without keeping anything, to find the size.
std::size_t expanded_size(std::string_view bytes, const std::string& source, std::size_t limit) {
  std::size_t size = 0;
  for (Inflater inflater{bytes, source}; !inflater.done();) {
    size += inflater.next().size();
    if (size > limit) {
      throw InputError({source}, fmt::format("the gzip data expands past the limit of {}; unpack it first",
                                             format_bytes(static_cast<double>(limit))));
    }
  }
  return size;
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

Bytes gunzip(std::string_view bytes, const std::string& source, std::size_t limit) {
  // A gzip trailer's size wraps and may lie. So past this much, the size is counted before memory is taken.
  const std::size_t trusted = std::min<std::size_t>(limit, 64 << 20);
  std::string expanded;
  bool counted = false;
  for (Inflater inflater{bytes, source}; !inflater.done();) {
    const std::string_view block = inflater.next();
    if (!counted && expanded.size() + block.size() > trusted) {
      expanded.reserve(expanded_size(bytes, source, limit));
      counted = true;
    }
    expanded += block;
  }
  return Bytes{std::move(expanded)};
}

}  // namespace continuo
