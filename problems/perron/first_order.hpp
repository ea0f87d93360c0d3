#pragma once

#include <span>
#include <vector>

namespace continuo {

/// A pass with its dense derivative, which stands in for passes at points so near that the terms of second
/// order are at rounding level. Newton's last step is that short, so its bracket costs no pass.
class FirstOrderModel {
 public:
  /// What a value from the model may differ by from one of a pass, in relative roundings.
  static constexpr std::size_t roundings = 128;

  /// For a nonnegative tensor of this order.
  explicit FirstOrderModel(std::size_t order) : reach_(0x1p-23 / static_cast<double>(order - 1)) {}

  /// Takes the arguments of Tensor::apply, with a positive x.
  void remember(std::span<const double> x, std::span<const double> y, std::span<const double> derivative);
  /// As Tensor::apply, if x is within reach. Otherwise it writes nothing and returns false.
  bool apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const;

 private:
  /// The most that an entry of x may change, relative to its size.
  double reach_;
  std::vector<double> x_;
  std::vector<double> y_;
  std::vector<double> derivative_;
};

}  // namespace continuo
