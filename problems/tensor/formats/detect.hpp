#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "framework/text/text.hpp"
#include "problems/tensor/formats/read_options.hpp"

namespace continuo::formats {

/// The words of problem.format. A format's first word is its name.
const std::vector<std::pair<std::string, Format>>& format_words();
std::string name_of(Format format);

/// A file's name in lower case, without its folder and without .gz.
std::string plain_name(const std::filesystem::path& path);

/// The binary format whose mark the bytes bear. Throws InputError for a known one that is not read.
std::optional<Format> binary_format(std::string_view bytes, const std::string& name,
                                    const std::string& source);

/// A text's format, by the options, its own mark, its name or its rows. Throws InputError if a doubt is left.
Format text_format(const Text& text, const std::string& name, const ReadOptions& options);

/// Whether bare rows are entries, edges or a matrix. A `spreadsheet` is taken for entries on less evidence.
Format format_of_rows(const Text& text, bool spreadsheet, const ReadOptions& options);

}  // namespace continuo::formats
