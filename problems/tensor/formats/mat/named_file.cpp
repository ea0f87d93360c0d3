#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>

#include "problems/tensor/formats/mat/versions.hpp"
#include "problems/tensor/formats/on_demand.hpp"

namespace continuo::formats {
namespace {

/// matio and HDF5 open files by name, so bytes that were piped or compressed go into one while it is opened.
class NamedFile {
 public:
  NamedFile(const Bytes& bytes, const std::string& source) : path_(source) {
    std::error_code error;
    if (std::filesystem::file_size(source, error) == bytes.view().size()) return;
    path_ = std::filesystem::temp_directory_path(error) / "continuo-XXXXXX";
    const int descriptor = ::mkstemp(path_.data());
    if (descriptor < 0)
      throw InputError({source}, "cannot make a temporary copy; save the MAT-file uncompressed");
    ::close(descriptor);
    temporary_ = true;
    std::ofstream{path_, std::ios::binary} << bytes.view();
  }
  NamedFile(const NamedFile&) = delete;
  NamedFile& operator=(const NamedFile&) = delete;
  ~NamedFile() {
    if (temporary_) ::unlink(path_.c_str());
  }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
  bool temporary_ = false;
};

}  // namespace

void continuo_list_mat(const MatRequest& request, std::vector<Variable>& variables) {
  const NamedFile file{request.bytes, request.source};
  variables = request.version == MatVersion::v4 ? mat4_variables(file.path(), request)
                                                : mat73_variables(file.path(), request);
}

}  // namespace continuo::formats
