#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "framework/text/bytes.hpp"
#include "framework/text/numbers.hpp"
#include "problems/tensor/formats/tensor_input.hpp"

namespace continuo::formats {

enum class Format { tns, table, grid, toolbox, mtx, npy, npz, mat, octave, edges, hif, hgr, benson };

/// Where an edge's weight comes from.
enum class Weights { declared, last, attrs, ignore, none };

/// The separator that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

inline constexpr std::size_t max_order = 64;
inline constexpr std::size_t max_dimension = 100'000'000;
inline constexpr std::size_t max_nesting = 200;
/// How many nodes a header may declare beyond those that the file has room to name.
inline constexpr std::size_t max_unlisted_nodes = 1'000'000;

/// How to read a file. What is unset is found from the file, or asked for if the file leaves a doubt.
struct ReadOptions {
  std::optional<Format> format{};
  Signs signs = Signs::any;
  std::string variable{};
  Weights weights = Weights::declared;
  bool symmetric = false;
  std::optional<Layout> layout{};
  std::optional<Index> index_base{};
  std::optional<std::size_t> skip_rows{};
  std::optional<char> separator{};
  std::optional<DecimalMark> decimal{};
  std::string encoding{};
  /// The most bytes that compressed, piped or implied data may grow to.
  std::size_t expansion_limit = default_expansion_limit;
  /// Of a .npy file, only the values in this share of the slowest index need be read.
  Share share{};
  /// Told now and then what part of the file has been read.
  std::function<void(double)> progress{};

  bool uses_weights() const { return weights != Weights::ignore && weights != Weights::none; }
};

}  // namespace continuo::formats
