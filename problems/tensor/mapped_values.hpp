#pragma once

#include <atomic>

#include "framework/text/bytes.hpp"
#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// Doubles that are used where they lie among the bytes of a file.
class MappedValues final : public Storage {
 public:
  explicit MappedValues(Bytes bytes);

  std::span<const double> values() const { return values_; }
  /// Counts a pass over a part of the values, and tells whether it had better read them through a FileWindow.
  bool next_pass_copies(std::span<const double> part) const;
  /// Returns false, and copies nothing of use, if `part` is not among the values or the file cannot be read.
  bool copy(std::span<const double> part, double* to) const;

 private:
  Bytes bytes_;
  std::span<const double> values_;
  mutable std::atomic<int> copied_passes_ = 0;
};

/// Copies values that are read in rising order, a cacheful at a time, so that their pages need not be mapped.
class FileWindow {
 public:
  static constexpr std::size_t usual_size = 1 << 15;

  /// Nothing is read ahead past `end`. With no file, values are left where they are.
  FileWindow(const MappedValues* file, const double* end) : file_(file), end_(end) {}

  /// Where to read these values until the next call.
  const double* fetch(const double* values, std::size_t count) {
    return file_ != nullptr ? copied({values, count}) : values;
  }

 private:
  const double* copied(std::span<const double> wanted);

  const MappedValues* file_;
  const double* end_;
  std::span<const double> held_;
  std::vector<double> buffer_;
};

}  // namespace continuo
