#pragma once

#include <span>
#include <string>
#include <vector>

#include "problems/tensor/formats/binary_numbers.hpp"
#include "problems/tensor/formats/rows.hpp"

// What the readers of dense and sparse tensors share.

namespace continuo::formats {

/// "2 x 3 x 4".
std::string shape_text(std::span<const std::size_t> shape);

/// Refuses an order or a side past the limits.
void check_shape(std::span<const std::size_t> shape, const Place& place);

/// The product of the sides, or SIZE_MAX if that overflows.
std::size_t element_count(std::span<const std::size_t> shape);

/// Refuses data that would grow past the limit on expansion.
void check_expansion(double bytes, const ReadOptions& options, const Place& place);

DenseArray owning_array(std::vector<std::size_t> shape, Layout layout, std::vector<double> values);

/// Shares the bytes if they are this machine's doubles, and otherwise converts them. Values outside the share
/// of the slowest index may be left as 0, and then take no memory.
DenseArray array_from_bytes(const Bytes& bytes, NumberType type, std::vector<std::size_t> shape,
                            Layout layout, Share share = {});

/// Moves a position on to the array's next value in memory.
inline void next_position(std::vector<Index>& position, const DenseArray& array) {
  for (std::size_t k = 0; k < position.size(); ++k) {
    const std::size_t mode = array.layout == Layout::column_major ? k : position.size() - 1 - k;
    if (++position[mode] < array.shape[mode]) return;
    position[mode] = 0;
  }
}

/// The present row as the sides of a tensor.
std::vector<std::size_t> read_shape(Rows& rows);

/// The next `count` values, however they are spread over rows.
std::vector<double> read_values(Rows& rows, std::size_t count);

/// Refuses a count that is not the one that the header promised.
void expect_count(const Rows& rows, std::size_t promised, std::size_t found, std::string_view what);

/// Refuses any further row.
void expect_end(Rows& rows, std::size_t promised, std::string_view what);

/// Adds the entries that share a position, keeping the order of first appearance. Returns how many were
/// merged.
std::size_t sum_duplicates(CoordinateList& entries, const Place& place);

/// The nonzero entries of an array, which must be finite.
CoordinateList nonzeros(const DenseArray& array, const Place& place);

/// Copies each entry to every permutation of its indices.
void mirror_entries(TensorInput& input, const ReadOptions& options);

/// Gathers entries with their indices as the file writes them.
class EntryCollector {
 public:
  /// An empty `shape` means that the file states none. An unset `base` is 0 if a 0 occurs, and otherwise 1.
  EntryCollector(std::size_t order, std::vector<std::size_t> shape, std::optional<Index> base);

  /// Reads the present row and all that follow as indices and then a value.
  void read_to_end(Rows& rows);
  /// Adds the present row, whose indices are in the given columns.
  void add(Rows& rows, std::span<const std::size_t> columns, double value);
  void add(std::span<const Index> indices, double value, std::size_t line);
  std::size_t size() const { return entries_.values.size(); }

  /// Moves the indices to base 0 and sums duplicates, with a warning.
  TensorInput finish(const std::string& source) &&;

 private:
  bool add_plain_line(const Rows& rows);

  std::size_t order_;
  std::optional<Index> base_;
  CoordinateList entries_;
  std::vector<Index> scratch_;
  /// The largest index of each mode with its line, and the first line that has a 0.
  std::vector<Index> largest_;
  std::vector<std::size_t> largest_line_;
  std::optional<std::size_t> zero_line_;
};

}  // namespace continuo::formats
