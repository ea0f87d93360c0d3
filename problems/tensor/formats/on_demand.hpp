#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/text/bytes.hpp"
#include "problems/tensor/formats/variables.hpp"

// libzip and matio bring in dozens of libraries, which would slow every start. So the code that calls each is
// a shared object of its own, loaded when a file needs it.

namespace continuo::formats {

struct ZipMember {
  std::string name{};
  /// When expanded.
  std::size_t size = 0;
  /// Expands at most so many bytes from the front. The checksum is tested if that is all of them.
  std::function<std::string(std::size_t most)> read{};
};

std::vector<ZipMember> list_zip(const Bytes& bytes, const std::string& source);

/// The variables of a MAT-file of version 4 or 7.3.
std::vector<Variable> list_with_matio(const Bytes& bytes, const std::string& source,
                                      const ReadOptions& options);

// What the shared objects define.
extern "C" void continuo_list_zip(const Bytes& bytes, const std::string& source,
                                  std::vector<ZipMember>& members);
extern "C" void continuo_list_mat(const Bytes& bytes, const std::string& source, const ReadOptions& options,
                                  std::vector<Variable>& variables);

}  // namespace continuo::formats
