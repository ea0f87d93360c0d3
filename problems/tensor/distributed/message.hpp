#pragma once

#include <cstring>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "problems/tensor/index_lists.hpp"

// Arrays of plain values as bytes, between processes that run the same program.

namespace continuo::distributed {

class MessageWriter {
 public:
  template <class T>
  MessageWriter& put(std::span<const T> values) {
    static_assert(std::is_trivially_copyable_v<T>);
    const std::size_t count = values.size();
    bytes_.append(reinterpret_cast<const char*>(&count), sizeof count);
    if (count > 0) bytes_.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    return *this;
  }
  template <class T>
  MessageWriter& put_one(const T& value) {
    return put(std::span<const T>{&value, 1});
  }
  MessageWriter& put(const IndexLists& lists) {
    return put<std::size_t>(lists.starts).put<Index>(lists.items);
  }

  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// Takes values in the order in which they were put.
class MessageReader {
 public:
  explicit MessageReader(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  std::vector<T> take() {
    std::size_t count = 0;
    std::memcpy(&count, next(1, sizeof count), sizeof count);
    const char* bytes = next(count, sizeof(T));
    std::vector<T> values(count);
    if (count > 0) std::memcpy(values.data(), bytes, count * sizeof(T));
    return values;
  }
  template <class T>
  T take_one() {
    return take<T>().at(0);
  }
  IndexLists take_lists() { return {take<std::size_t>(), take<Index>()}; }

 private:
  const char* next(std::size_t count, std::size_t size) {
    if (count > rest_.size() / size) throw std::logic_error("a message between the processes is too short");
    const char* start = rest_.data();
    rest_.remove_prefix(count * size);
    return start;
  }

  std::string_view rest_;
};

}  // namespace continuo::distributed
