#include "drivers/output/npy.hpp"

#include <fmt/format.h>

#include <bit>

namespace continuo::output {

std::string vector_npy(const arma::vec& values) {
  using namespace std::string_view_literals;
  // The magic string, version 1.0, and the length of a header that puts the data at byte 128.
  constexpr auto preamble = "\x93NUMPY\x01\x00\x76\x00"sv;
  const std::string header =
      fmt::format("{{'descr': '{}f8', 'fortran_order': False, 'shape': ({},), }}",
                  std::endian::native == std::endian::little ? '<' : '>', values.n_elem);
  std::string out = fmt::format("{}{:<117}\n", preamble, header);
  return out.append(reinterpret_cast<const char*>(values.memptr()), values.n_elem * sizeof(double));
}

}  // namespace continuo::output
