#include "problems/tensor/formats/arrays.hpp"

#include <fmt/format.h>
#include <sys/mman.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "problems/tensor/formats/quick.hpp"
#include "problems/tensor/mapped_values.hpp"

namespace continuo::formats {
namespace {

struct OwnedValues final : Storage {
  std::vector<double> values;
};

/// Zeros that take memory only where they are written.
struct UntouchedValues final : Storage {
  explicit UntouchedValues(std::size_t count) {
    auto* pages = ::mmap(nullptr, count * sizeof(double), PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (pages == MAP_FAILED) throw std::bad_alloc{};
    values = {static_cast<double*>(pages), count};
  }
  UntouchedValues(const UntouchedValues&) = delete;
  UntouchedValues& operator=(const UntouchedValues&) = delete;
  ~UntouchedValues() override { ::munmap(values.data(), values.size_bytes()); }

  std::span<double> values;
};

}  // namespace

std::string shape_text(std::span<const std::size_t> shape) {
  return shape.empty() ? "scalar" : fmt::format("{}", fmt::join(shape, " x "));
}

void check_shape(std::span<const std::size_t> shape, const Place& place) {
  if (shape.size() > max_order) {
    throw InputError(place,
                     fmt::format("the order {} is too large: the limit is {}", shape.size(), max_order));
  }
  for (const std::size_t side : shape) {
    if (side <= max_dimension) continue;
    throw InputError(place,
                     fmt::format("the dimension {} is too large: the limit is {}", side, max_dimension));
  }
}

std::size_t element_count(std::span<const std::size_t> shape) {
  if (std::find(shape.begin(), shape.end(), 0) != shape.end()) return 0;
  std::size_t count = 1;
  for (const std::size_t side : shape) {
    if (count > SIZE_MAX / side) return SIZE_MAX;
    count *= side;
  }
  return count;
}

void check_expansion(double bytes, const ReadOptions& options, const Place& place) {
  const auto limit = static_cast<double>(options.expansion_limit);
  if (bytes <= limit) return;
  throw InputError(place,
                   fmt::format("the data is too large: it would expand to {}, past the limit of {}; if that "
                               "is meant, raise --problem.max_expanded_gb",
                               format_bytes(bytes), format_bytes(limit)));
}

DenseArray owning_array(std::vector<std::size_t> shape, Layout layout, std::vector<double> values) {
  auto storage = std::make_shared<OwnedValues>();
  storage->values = std::move(values);
  return {std::move(shape), layout, storage->values, storage};
}

DenseArray array_from_bytes(const Bytes& bytes, NumberType type, std::vector<std::size_t> shape,
                            Layout layout, Share share) {
  const std::string_view raw = bytes.view();
  if (!type.is_native_double() || reinterpret_cast<std::uintptr_t>(raw.data()) % alignof(double) != 0) {
    if (share.parts == 1 || shape.empty() || raw.empty())
      return owning_array(std::move(shape), layout, to_doubles(raw, type));
    const std::size_t side = layout == Layout::row_major ? shape.front() : shape.back();
    const auto storage = std::make_shared<UntouchedValues>(raw.size() / type.size);
    const std::size_t slice = storage->values.size() / side;
    const auto [first, last] = share.of(side);
    for (std::size_t at = first * slice; at < last * slice; at += slice) {
      std::ranges::copy(to_doubles(raw.substr(at * type.size, slice * type.size), type),
                        &storage->values[at]);
    }
    return {std::move(shape), layout, storage->values, storage};
  }
  const auto storage = std::make_shared<MappedValues>(bytes);
  return {std::move(shape), layout, storage->values(), storage};
}

std::vector<std::size_t> read_shape(Rows& rows) {
  std::vector<std::size_t> shape(rows.size());
  for (std::size_t mode = 0; mode < shape.size(); ++mode) shape[mode] = rows.whole(mode, "dimension");
  check_shape(shape, rows.place());
  return shape;
}

std::vector<double> read_values(Rows& rows, std::size_t count) {
  // Every value but the last takes at least two bytes.
  if (count > (rows.rest().size() + 1) / 2) {
    rows.fail(fmt::format("the file is truncated: expected {} values, but only {} follow",
                          count == SIZE_MAX ? "over 1e19" : std::to_string(count),
                          counted(rows.rest().size(), "byte")));
  }
  std::vector<double> values;
  reserve_large(values, count);
  while (values.size() < count) {
    if (!rows.next())
      rows.fail(fmt::format("the file is truncated: expected {} values, found {}", count, values.size()));
    if (values.size() + rows.size() > count)
      rows.fail(fmt::format("more values than the {} expected", count));
    for (std::size_t column = 0; column < rows.size(); ++column) values.push_back(rows.value(column));
  }
  return values;
}

void expect_count(const Rows& rows, std::size_t promised, std::size_t found, std::string_view what) {
  if (found == promised) return;
  rows.fail(fmt::format("{}expected {} {}, as the header says, found {}",
                        found < promised ? "the file is truncated: " : "", promised, what, found));
}

void expect_end(Rows& rows, std::size_t promised, std::string_view what) {
  if (rows.next()) rows.fail(fmt::format("the header promises {} {}, but the file goes on", promised, what));
}

CoordinateList nonzeros(const DenseArray& array, const Place& place) {
  CoordinateList entries{.shape = array.shape};
  std::vector<Index> position(array.shape.size());
  for (const double value : array.values) {
    if (!std::isfinite(value)) throw InputError(place, "the tensor has an entry that is not finite");
    if (value != 0) {
      entries.indices.insert(entries.indices.end(), position.begin(), position.end());
      entries.values.push_back(value);
    }
    next_position(position, array);
  }
  return entries;
}

}  // namespace continuo::formats
