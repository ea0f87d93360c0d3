#pragma once

#include <boost/core/noinit_adaptor.hpp>
#include <memory>
#include <vector>

namespace continuo {

/// A vector that leaves new numbers unset, so that its pages are first touched by the threads that fill it.
template <class T>
using UnfilledVector = std::vector<T, boost::noinit_adaptor<std::allocator<T>>>;

}  // namespace continuo
