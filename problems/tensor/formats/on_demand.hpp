#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/text/bytes.hpp"
#include "problems/tensor/formats/variables.hpp"

// libzip, matio and HDF5 bring in dozens of libraries, which would slow every start. So the code that calls
// them is in shared objects that are loaded when a file needs them.

namespace continuo::formats {

struct ZipMember {
  std::string name{};
  /// When expanded.
  std::size_t size = 0;
  /// Expands at most so many bytes from the front. The checksum is tested if that is all of them.
  std::function<std::string(std::size_t most)> read{};
};

std::vector<ZipMember> list_zip(const Bytes& bytes, const std::string& source);

enum class MatVersion { v4, v73 };

struct MatRequest {
  Bytes bytes{};
  std::string source{};
  ReadOptions options{};
  MatVersion version = MatVersion::v73;
};

/// For versions 4 and 7.3.
std::vector<Variable> list_mat(const MatRequest& request);

// What the shared objects define.
extern "C" void continuo_list_zip(const Bytes& bytes, const std::string& source,
                                  std::vector<ZipMember>& members);
extern "C" void continuo_list_mat(const MatRequest& request, std::vector<Variable>& variables);

}  // namespace continuo::formats
