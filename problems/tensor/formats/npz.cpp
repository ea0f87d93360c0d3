#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/npy.hpp"
#include "problems/tensor/formats/on_demand.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

Variable npz_variable(const ZipMember& member, const std::string& source, const ReadOptions& options) {
  constexpr std::size_t longest_header = 16384;
  Variable variable{.name = member.name.substr(0, member.name.size() - 4), .type = "records"};
  NpyHeader header;
  try {
    header = read_npy_header(member.read(longest_header), source);
  } catch (const Unusable&) {
    return variable;
  }
  variable.shape = header.shape;
  variable.load = [=, &options] {
    checked_number_type(header, member.size, source);
    const double values = 8 * static_cast<double>(element_count(header.shape));
    check_expansion(std::max(values, static_cast<double>(member.size)), options, {source});
    return read_npy(Bytes{member.read(member.size)}, source).data;
  };
  return variable;
}

/// The archives of scipy.sparse.save_npz and of PyData's sparse.save_npz, which hold one array in parts.
class SparseArchive {
 public:
  SparseArchive(const std::vector<Variable>& parts, const std::string& source)
      : parts_(parts), place_{source} {}

  bool recognized() const { return has("shape") && has("data") && (has("format") || has("coords")); }

  CoordinateList read(const std::string& storage) const {
    IndexColumns columns{.sides = values("shape"), .values = values("data")};
    if (has("fill_value") && values("fill_value") != std::vector{0.0}) {
      throw Unusable(place_, "the sparse array's fill_value is not 0; save it as a dense one");
    }
    if (has("coords")) {
      // A row for each mode.
      const std::vector<double> by_entry = values("coords");
      for (std::size_t mode = 0; mode < std::min(columns.sides.size(), max_order); ++mode) {
        for (std::size_t at = mode; at < by_entry.size(); at += columns.sides.size())
          columns.indices.push_back(by_entry[at]);
      }
    } else if (storage == "coo") {
      columns.indices = joined(values("row"), values("col"));
    } else if (storage == "csr" || storage == "csc") {
      const std::vector<double> outer = expand_starts(values("indptr"), columns.values.size(), place_);
      columns.indices =
          storage == "csr" ? joined(outer, values("indices")) : joined(values("indices"), outer);
    } else {
      throw Unusable(place_, fmt::format("SciPy's storage {} is not read; save the result of tocsr()",
                                         excerpt(storage)));
    }
    return gather_entries(columns, place_);
  }

 private:
  bool has(std::string_view name) const { return find_variable(parts_, name) != nullptr; }

  std::vector<double> values(std::string_view name) const {
    if (!has(name)) throw InputError(place_, fmt::format("the sparse array lacks its part '{}'", name));
    return column_major_values(*find_variable(parts_, name), place_);
  }

  static std::vector<double> joined(std::vector<double> front, const std::vector<double>& back) {
    front.insert(front.end(), back.begin(), back.end());
    return front;
  }

  const std::vector<Variable>& parts_;
  Place place_;
};

/// The text of SciPy's part `format`, whether it is bytes or Unicode.
std::string scipy_storage(const std::vector<ZipMember>& members, const std::string& source) {
  const auto member = std::ranges::find(members, "format.npy", &ZipMember::name);
  if (member == members.end()) return "coo";
  std::string text = member->read(1024);
  text.erase(0, read_npy_header(text, source).offset);
  std::erase(text, '\0');
  return text;
}

}  // namespace

TensorInput read_npz(const Bytes& bytes, const std::string& source, const ReadOptions& options) {
  const std::vector<ZipMember> members = list_zip(bytes, source);
  std::vector<Variable> variables;
  for (const ZipMember& member : members) {
    if (member.name == "xl/workbook.xml" || member.name == "content.xml") {
      throw InputError({source}, "this is a spreadsheet's workbook; save the sheet as CSV");
    }
    if (member.name.ends_with(".npy") && !member.name.starts_with("__MACOSX/")) {
      variables.push_back(npz_variable(member, source, options));
    }
  }
  if (variables.empty())
    throw InputError({source}, "this zip archive holds no NumPy array; unpack it, and name the file inside");
  TensorInput input;
  if (const SparseArchive sparse{variables, source}; sparse.recognized() && options.variable.empty()) {
    const std::string storage = scipy_storage(members, source);
    input = {.data = sparse.read(storage), .description = "a sparse array, " + excerpt(storage)};
  } else {
    input = read_variable(variables, source, options);
  }
  input.description = "NumPy archive, " + input.description;
  input.index_base = 0;
  return input;
}

}  // namespace continuo::formats
