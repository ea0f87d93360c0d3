#pragma once

#include "problems/tensor/formats/plain_edges.hpp"

namespace continuo::formats {

/// Starts a run with the plain lines at the front of its piece whose names are all integers below `limit`.
/// Its nodes are then the integers themselves. Eight bytes after the piece may be read.
void scan_integer_lines(char separator, std::size_t limit, PlainEdges& run);

}  // namespace continuo::formats
