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

enum class Wrapper { zlib = 0, gzip = 16 };

/// Expands a zlib stream, or gzip members, a block at a time.
class Inflater {
 public:
  Inflater(std::string_view bytes, const std::string& source, Wrapper wrapper = Wrapper::gzip)
      : rest_(bytes), source_(source), wrapper_(wrapper) {
    if (inflateInit2(&stream_, MAX_WBITS + static_cast<int>(wrapper)) != Z_OK) throw std::bad_alloc{};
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
      done_ = wrapper_ == Wrapper::zlib || rest_.find_first_not_of('\0') == std::string_view::npos;
      inflateReset(&stream_);
    } else if (status == Z_BUF_ERROR) {
      throw InputError({source_}, "the compressed data is truncated");
    } else if (status != Z_OK) {
      throw InputError({source_}, fmt::format("the compressed data is damaged: {}",
                                              stream_.msg ? stream_.msg : "no reason"));
    }
    return {block_.data(), block_.size() - stream_.avail_out};
  }

 private:
  z_stream stream_{};
  std::array<char, 1 << 16> block_{};
  std::string_view rest_;
  const std::string& source_;
  Wrapper wrapper_;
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
  // Real text does not shrink 200 times. A user who has raised the limit is taken at their word.
  if (limit <= default_expansion_limit)
    limit = std::min(limit, std::max<std::size_t>(256'000'000, 200 * bytes.size()));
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

Bytes inflate_zlib(std::string_view bytes, const std::string& source, std::size_t most) {
  std::string expanded;
  expanded.reserve(most);
  for (Inflater inflater{bytes, source, Wrapper::zlib}; !inflater.done() && expanded.size() < most;) {
    expanded += inflater.next().substr(0, most - expanded.size());
  }
  return Bytes{std::move(expanded)};
}

}  // namespace continuo
