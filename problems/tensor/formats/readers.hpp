#pragma once

#include <filesystem>
#include <string>

#include "framework/text/text.hpp"
#include "problems/tensor/formats/read_options.hpp"

// One function for each format. Each fills in the data, the description, the index base and its own warnings,
// and throws InputError for a fault.

namespace continuo::formats {

/// Rows of indices and a value: FROSTT, CSV or TSV.
TensorInput read_coordinates(const Text& text, const ReadOptions& options);
/// A matrix written out row by row.
TensorInput read_grid(const Text& text, const ReadOptions& options);
TensorInput read_toolbox(const Text& text, const ReadOptions& options);
TensorInput read_matrix_market(const Text& text, const ReadOptions& options);
TensorInput read_octave(const Text& text, const ReadOptions& options);

TensorInput read_npy(const Bytes& bytes, const std::string& source, Share share = {});
TensorInput read_npz(const Bytes& bytes, const std::string& source, const ReadOptions& options);
TensorInput read_mat(const Bytes& bytes, const std::string& source, const ReadOptions& options);

TensorInput read_edge_list(const Text& text, const ReadOptions& options);
TensorInput read_hif(const Text& text, const ReadOptions& options);
TensorInput read_hmetis(const Text& text, const ReadOptions& options);
/// Benson's edge sizes, their nodes and, unless null, the nodes' labels.
TensorInput read_benson(const Text& sizes, const Text& nodes, const Text* labels, const ReadOptions& options);
/// The same from one of the first two, and the files beside it.
TensorInput read_benson_files(const Text& named, const std::filesystem::path& path,
                              const ReadOptions& options);

/// Finds the format, reads the file, and fills in the rest of the result.
TensorInput read_file(const std::filesystem::path& path, const ReadOptions& options);
/// The same for the bytes of that file.
TensorInput read_bytes(Bytes bytes, const std::filesystem::path& path, const ReadOptions& options);

}  // namespace continuo::formats
