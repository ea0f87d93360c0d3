#include "problems/tensor/mapped_values.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <functional>

namespace continuo {
namespace {

/// Mapping small pages costs as much as several copies. A run that goes on beyond these pays for it, once.
constexpr int most_copied_passes = 4;

bool contains(std::span<const double> whole, std::span<const double> part) {
  const std::less_equal<> ordered;
  return ordered(whole.data(), part.data()) &&
         ordered(part.data() + part.size(), whole.data() + whole.size());
}

long page_faults() {
  rusage usage{};
  ::getrusage(RUSAGE_THREAD, &usage);
  return usage.ru_minflt + usage.ru_majflt;
}

bool is_cached(const double* page) {
  unsigned char state = 0;
  return ::mincore(const_cast<double*>(page), 1, &state) == 0 && (state & 1U) != 0;
}

/// The system caches a file in pages of any size, and tells which only by their faults: one fault maps
/// 64 kB, or the whole of a larger page.
bool is_slow_to_map(const double* huge_page_start) {
  constexpr std::size_t mapped_by_a_fault = (64 << 10) / sizeof(double);
  // A fault would bring it from the disk in small pages, and mislead every later run.
  if (!is_cached(huge_page_start)) return true;
  const auto faults_at = [](const volatile double* entry) {
    const long before = page_faults();
    [[maybe_unused]] const double touched = *entry;
    return page_faults() > before;
  };
  faults_at(huge_page_start);
  return faults_at(huge_page_start + mapped_by_a_fault);
}

bool is_mostly_slow_to_map(std::span<const double> values) {
  constexpr std::size_t huge_page = (2 << 20) / sizeof(double);
  constexpr std::size_t samples = 16;
  if (values.size() < (samples + 1) * huge_page) return false;
  values = values.subspan(-reinterpret_cast<std::uintptr_t>(values.data()) / sizeof(double) % huge_page);
  std::size_t slow = 0;
  for (std::size_t k = 0; k < samples; ++k) {
    if (is_slow_to_map(&values[values.size() / huge_page * k / samples * huge_page])) ++slow;
  }
  return slow > samples / 3;
}

}  // namespace

MappedValues::MappedValues(Bytes bytes)
    : bytes_(std::move(bytes)),
      values_(reinterpret_cast<const double*>(bytes_.view().data()), bytes_.view().size() / sizeof(double)) {}

bool MappedValues::next_pass_copies(std::span<const double> part) const {
  if (copied_passes_ == 0 && !is_mostly_slow_to_map(part)) copied_passes_ = most_copied_passes;
  if (copied_passes_ >= most_copied_passes) return false;
  ++copied_passes_;
  return true;
}

bool MappedValues::copy(std::span<const double> part, double* to) const {
  if (!contains(values_, part)) return false;
  const auto offset = static_cast<std::size_t>(part.data() - values_.data()) * sizeof(double);
  return bytes_.copy_from_file(offset, {reinterpret_cast<char*>(to), part.size_bytes()});
}

const double* FileWindow::copied(std::span<const double> wanted) {
  if (!contains(file_->values(), wanted)) return wanted.data();
  if (!contains(held_, wanted)) {
    const auto left = static_cast<std::size_t>(end_ - wanted.data());
    // The next parts are likely to be of the same size.
    const std::size_t parts = std::max<std::size_t>(std::min(usual_size, left) / wanted.size(), 1);
    held_ = {wanted.data(), parts * wanted.size()};
    if (buffer_.size() < held_.size()) buffer_.resize(held_.size());
    if (!file_->copy(held_, buffer_.data())) {
      file_ = nullptr;
      return wanted.data();
    }
  }
  return buffer_.data() + (wanted.data() - held_.data());
}

}  // namespace continuo
