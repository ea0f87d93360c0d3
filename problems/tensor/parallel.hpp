#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace continuo {

std::size_t thread_limit();

/// Calls body(first, last) on ranges that cover [0, count), on all threads. Passes on an exception.
void share_among_threads(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body);

/// The same, but on this thread alone if the `work`, in nanoseconds, would not repay waking the others.
template <class Body>
void parallel_ranges(std::size_t count, double work, const Body& body) {
  if (work < 50'000) return body(std::size_t{0}, count);
  share_among_threads(count, std::cref(body));
}

/// The sum of term(k) over [first, last), by halves, so that few roundings lie on the way of any term.
template <class Number, class Term>
Number pairwise_sum(std::size_t first, std::size_t last, const Term& term);

template <class Number, class Term>
[[gnu::noinline]] Number sum_of_halves(std::size_t first, std::size_t last, const Term& term) {
  const std::size_t middle = first + (last - first) / 2;
  const auto left = pairwise_sum<Number>(first, middle, term);
  return left + pairwise_sum<Number>(middle, last, term);
}

template <class Number, class Term>
[[gnu::always_inline]] inline Number pairwise_sum(std::size_t first, std::size_t last, const Term& term) {
  if (last - first > 64) return sum_of_halves<Number>(first, last, term);
  Number sum{};
  for (std::size_t k = first; k < last; ++k) sum += term(k);
  return sum;
}

/// The most additions that a term goes through in a pairwise sum of `count` terms.
inline std::size_t pairwise_roundings(std::size_t count) { return std::min<std::size_t>(count, 64 + 40); }

}  // namespace continuo
