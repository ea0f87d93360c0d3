#pragma once

#include <span>
#include <vector>

#include "framework/config/services.hpp"
#include "problems/spectra/path_end.hpp"

// Path ends as flat arrays of numbers, for checkpoints and for other processes.

namespace continuo::spectra {

/// Appends a path's record.
void append_record(std::size_t path, const PathEnd& end, std::vector<double>& records);

/// Puts each record in its path's place. Throws InputError if they do not fit the paths and the dimension n.
void read_records(std::span<const double> records, std::size_t n, std::vector<PathEnd>& ends);

/// Every process's records, one after another.
std::vector<double> gather_records(Communicator& communicator, const std::vector<double>& records);

}  // namespace continuo::spectra
