#include "problems/tensor/formats/detect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "problems/tensor/formats/npy.hpp"
#include "problems/tensor/formats/rows.hpp"

namespace continuo::formats {
namespace {

struct ForeignMark {
  std::string_view mark;
  std::string_view advice;
};

constexpr std::array<ForeignMark, 9> foreign_marks{{
    {"BZh91AY", "this is a bzip2 file; unpack it, or pipe it in through bzcat"},
    {"\xFD"
     "7zXZ",
     "this is an xz file; unpack it, or pipe it in through xzcat"},
    {"\x28\xB5\x2F\xFD", "this is a Zstandard file; unpack it, or pipe it in through zstdcat"},
    {"\x89HDF\r\n", "this is an HDF5 file and not a MAT-file; in Octave use save -v7, in Python numpy.save"},
    {"Octave-1-", "this is Octave's own binary format; use save -v7 or save -text"},
    {"\xD0\xCF\x11\xE0", "this is an Excel workbook; save the sheet as CSV"},
    {"PAR1\x15", "this is a Parquet file; save the table as CSV"},
    {"\x80\x04\x95", "this is a Python pickle; save the array with numpy.save"},
    {"\x80\x05\x95", "this is a Python pickle; save the array with numpy.save"},
}};

bool is_mat_file(std::string_view bytes, const std::string& name) {
  using namespace std::string_view_literals;
  const std::string_view mark = bytes.size() < 128 ? "" : bytes.substr(124, 4);
  if (mark == "\0\1IM"sv || mark == "\1\0MI"sv || mark == "\0\2IM"sv || mark == "\2\0MI"sv) return true;
  if (bytes.starts_with("MATLAB 5.0 MAT-file") || bytes.starts_with("MATLAB 7.3 MAT-file")) return true;
  // Version 4 has no mark, but begins with a small 32-bit number.
  return name.ends_with(".mat") && bytes.size() >= 20 &&
         (bytes.starts_with("\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv);
}

bool is_octave_text(std::string_view text) {
  bool named = false;
  for (Lines lines{text}; const auto line = lines.next();) {
    const std::string row = lower_case(trim(line->text).substr(0, 8));
    if (row.empty()) continue;
    if (row[0] != '#' && row[0] != '%') return false;
    if (named && row.substr(1) == " type: ") return true;
    named = row.substr(1) == " name: ";
  }
  return false;
}

bool is_toolbox_text(const Text& text, const ReadOptions& options) {
  Rows rows{text, options};
  if (!rows.next() || rows.size() != 1) return false;
  const std::string word = lower_case(rows[0]);
  if (word != "tensor" && word != "sptensor" && word != "matrix" && word != "ktensor") return false;
  // Otherwise the word is a title.
  return !rows.next() || (rows.size() == 1 && is_number(rows[0]));
}

bool is_json_object(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  if (text.starts_with('}')) return true;
  const std::size_t close = text.find('"', 1);
  return text.starts_with('"') && close != std::string_view::npos &&
         trim(text.substr(close + 1)).starts_with(':');
}

std::optional<Format> marked_format(const Text& text, const ReadOptions& options) {
  const std::string head = lower_case(trim(text.view()).substr(0, 14));
  if (head == "%%matrixmarket" || head.starts_with("%matrixmarket")) return Format::mtx;
  if (is_json_object(text.view())) return Format::hif;
  if (is_octave_text(text.view())) return Format::octave;
  if (is_toolbox_text(text, options)) return Format::toolbox;
  return std::nullopt;
}

std::optional<Format> named_format(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, Format>, 15> endings{
      {{".tns", Format::tns},
       {".coo", Format::tns},
       {".mtx", Format::mtx},
       {".mm", Format::mtx},
       {".npy", Format::npy},
       {".npz", Format::npz},
       {".edges", Format::edges},
       {".edgelist", Format::edges},
       {".hyperedges", Format::edges},
       {".el", Format::edges},
       {".json", Format::hif},
       {".hif", Format::hif},
       {".hgr", Format::hgr},
       {"nverts.txt", Format::benson},
       {"simplices.txt", Format::benson}}};
  for (const auto& [ending, format] : endings) {
    if (name.ends_with(ending)) return format;
  }
  if (name.starts_with("hyperedges-")) return Format::edges;
  return std::nullopt;
}

}  // namespace

const std::vector<std::pair<std::string, Format>>& format_words() {
  static const std::vector<std::pair<std::string, Format>> words{
      {"tns", Format::tns},   {"table", Format::table},   {"csv", Format::table},
      {"tsv", Format::table}, {"grid", Format::grid},     {"toolbox", Format::toolbox},
      {"mtx", Format::mtx},   {"npy", Format::npy},       {"npz", Format::npz},
      {"mat", Format::mat},   {"octave", Format::octave}, {"edges", Format::edges},
      {"hif", Format::hif},   {"hgr", Format::hgr},       {"benson", Format::benson}};
  return words;
}

std::string name_of(Format format) {
  const auto& words = format_words();
  return std::find_if(words.begin(), words.end(), [&](const auto& word) { return word.second == format; })
      ->first;
}

std::string plain_name(const std::filesystem::path& path) {
  std::string name = lower_case(path.filename().string());
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name;
}

std::optional<Format> binary_format(std::string_view bytes, const std::string& name,
                                    const std::string& source) {
  if (bytes.starts_with(npy_magic)) return Format::npy;
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) return Format::npz;
  if (is_mat_file(bytes, name)) return Format::mat;
  for (const auto& [mark, advice] : foreign_marks) {
    if (bytes.starts_with(mark)) throw InputError({source}, std::string{advice});
  }
  if (bytes.size() > 262 && bytes.substr(257, 5) == "ustar" && bytes[99] == '\0') {
    throw InputError({source}, "this is a tar archive; unpack it, and name the file inside");
  }
  return std::nullopt;
}

Format text_format(const Text& text, const std::string& name, const ReadOptions& options) {
  if (const auto given = options.format) {
    // These formats share their extensions.
    if (given == Format::tns && is_toolbox_text(text, options)) return Format::toolbox;
    if (given == Format::mat && is_octave_text(text.view())) return Format::octave;
    return *given;
  }
  const auto named = named_format(name);
  if (named == Format::benson) return *named;
  if (const auto marked = marked_format(text, options)) return *marked;
  if (named) return *named;
  const Format rows = format_of_rows(text, name.ends_with(".csv") || name.ends_with(".tsv"), options);
  // Any words would pass for an edge list.
  return rows == Format::edges && name.ends_with(".mat") ? Format::mat : rows;
}

}  // namespace continuo::formats
