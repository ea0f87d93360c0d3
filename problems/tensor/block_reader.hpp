#pragma once

#include <algorithm>

#include "problems/tensor/dense_kernels.hpp"
#include "problems/tensor/mapped_values.hpp"

namespace continuo {

/// Hands a block of a dense array to the kernels in parts. They follow from its shape alone, so a pass gives
/// the same bits whether or not the values come through a window.
class BlockReader {
 public:
  explicit BlockReader(FileWindow window) : window_(std::move(window)) {}

  /// Calls use(part, first_row), where the entries at `hole`, and each `spacing` after it, read as 0.
  template <class Use>
  void read(RowBlock block, std::size_t hole, std::size_t spacing, Use use) {
    const std::size_t length = block.length;
    const std::size_t most_rows = std::max<std::size_t>(FileWindow::usual_size / length / 4, 1) * 4;
    for (std::size_t first = 0; first < block.rows; first += most_rows) {
      const std::size_t last = std::min(first + most_rows, block.rows);
      const double* values = window_.fetch(block.values + first * length, (last - first) * length);
      const auto start_of = [&](std::size_t row) { return values + (row - first) * length; };
      std::size_t done = first;
      for (; hole < last * length; hole += spacing) {
        const std::size_t row = hole / length;
        if (row > done) use(RowBlock{start_of(done), row - done, length}, done);
        holed_row_.assign(start_of(row), start_of(row + 1));
        holed_row_[hole - row * length] = 0;
        use(RowBlock{holed_row_.data(), 1, length}, row);
        done = row + 1;
      }
      if (done < last) use(RowBlock{start_of(done), last - done, length}, done);
    }
  }

 private:
  FileWindow window_;
  std::vector<double> holed_row_;
};

}  // namespace continuo
