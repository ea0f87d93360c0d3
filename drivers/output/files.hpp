#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "framework/core/input_error.hpp"

namespace continuo::output {

/// Replaces a file all at once, so that a failure or a kill leaves the earlier one whole. A symbolic link is
/// followed; a device or a pipe is written directly, and "-" is standard output. Throws InputError.
void write_file(const std::filesystem::path& file, std::string_view bytes);

/// Throws the InputError that `write_file` would, as far as that can be foreseen. Changes nothing.
void check_writable(const std::filesystem::path& file, const Place& place = {});

/// Whether the path names a stream, such as "-", /dev/null or a pipe, and not a file that is replaced.
bool is_stream(const std::filesystem::path& file);

/// A text that is the same for all paths that lead to one file, which need not exist yet.
std::string file_identity(const std::filesystem::path& file);

/// Writes all the bytes to a descriptor. False, with errno set, on a failure.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace continuo::output
