#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "problems/tensor/formats/binary_numbers.hpp"
#include "problems/tensor/tensor_data.hpp"

namespace continuo::formats {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

struct NpyHeader {
  /// As NumPy writes it, such as "<f8".
  std::string descr{};
  std::vector<std::size_t> shape{};
  Layout layout = Layout::row_major;
  /// Where the values begin.
  std::size_t offset = 0;
};

/// Needs only the front of the file.
NpyHeader read_npy_header(std::string_view bytes, const std::string& source);

/// Throws InputError unless the type is real and a file of `size` bytes holds all the values.
NumberType checked_number_type(const NpyHeader& header, std::size_t size, const std::string& source);

/// Such as "NumPy array, <f8, C order".
std::string describe(const NpyHeader& header);

}  // namespace continuo::formats
