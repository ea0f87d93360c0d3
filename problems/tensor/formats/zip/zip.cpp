#include <zip.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "problems/tensor/formats/on_demand.hpp"

namespace continuo::formats {
namespace {

class ZipArchive {
 public:
  ZipArchive(Bytes bytes, std::string source) : bytes_(std::move(bytes)), source_(std::move(source)) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* buffer = zip_source_buffer_create(bytes_.view().data(), bytes_.view().size(), 0, &error);
    if (buffer) archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, &error));
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (archive_) return;
    zip_source_free(buffer);
    fail(cause);
  }

  zip_uint64_t size() const { return static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0)); }

  zip_stat_t status(zip_uint64_t index) const {
    constexpr zip_uint64_t best_deflate_ratio = 1032;
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) != 0) fail(zip_strerror(archive_.get()));
    const bool bounded = status.comp_method == ZIP_CM_STORE || status.comp_method == ZIP_CM_DEFLATE;
    if (status.comp_size > bytes_.view().size() ||
        (bounded && status.size > best_deflate_ratio * status.comp_size)) {
      fail("a member is shorter than its header promises");
    }
    return status;
  }

  std::string read(zip_uint64_t index, std::size_t most) const {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{zip_fopen_index(archive_.get(), index, 0),
                                                                 zip_fclose};
    if (!file) fail(zip_strerror(archive_.get()));
    const std::size_t size = status(index).size;
    const std::size_t wanted = std::min(most, size);
    // Only a read past the end tests the checksum.
    std::string bytes(wanted + 1, '\0');
    std::size_t filled = 0;
    while (filled < bytes.size()) {
      const zip_int64_t count =
          zip_fread(file.get(), bytes.data() + filled, std::min<std::size_t>(bytes.size() - filled, 1 << 30));
      if (count < 0) fail(zip_file_strerror(file.get()));
      if (count == 0) break;
      filled += static_cast<std::size_t>(count);
    }
    if (filled < wanted || filled > size) fail("a member's length is not the one in its header");
    bytes.pop_back();
    return bytes;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({source_}, "the archive is truncated or damaged: " + cause);
  }

  Bytes bytes_;
  std::string source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
};

}  // namespace

void continuo_list_zip(const Bytes& bytes, const std::string& source, std::vector<ZipMember>& members) {
  const auto archive = std::make_shared<const ZipArchive>(bytes, source);
  for (zip_uint64_t index = 0; index < archive->size(); ++index) {
    const zip_stat_t status = archive->status(index);
    members.push_back({status.name, status.size,
                       [archive, index](std::size_t most) { return archive->read(index, most); }});
  }
}

}  // namespace continuo::formats
