#include <hdf5.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/mat/versions.hpp"

// A MAT-file of version 7.3 is HDF5. An array is a dataset with its sides reversed, and a struct, object or
// sparse matrix is a group. matio cannot list a file that holds an object, such as Tensor Toolbox's.

namespace continuo::formats {
namespace {

/// Closes an identifier of any kind. A file stays open while anything in it is.
class Handle {
 public:
  Handle(hid_t id, const std::string& source) : id_(id) { check(id, source); }
  Handle(const Handle& other) : id_(other.id_) { H5Iinc_ref(id_); }
  Handle& operator=(const Handle&) = delete;
  ~Handle() { H5Idec_ref(id_); }
  operator hid_t() const { return id_; }

  static void check(hid_t status, const std::string& source) {
    if (status < 0) throw InputError({source}, "the MAT-file is truncated or damaged");
  }

 private:
  hid_t id_;
};

class Mat73 {
 public:
  explicit Mat73(MatRequest request) : request_(std::move(request)) {}

  std::vector<Variable> members(const Handle& group, std::size_t depth) {
    H5G_info_t info{};
    check(H5Gget_info(group, &info));
    // Links may form cycles.
    listed_ += info.nlinks;
    if (depth > max_nesting || listed_ > request_.bytes.view().size() / 16) {
      throw InputError({request_.source},
                       "the variables are nested past the limit of " + std::to_string(max_nesting));
    }
    std::vector<Variable> variables;
    for (hsize_t k = 0; k < info.nlinks; ++k) {
      std::array<char, 256> name{};
      check(H5Lget_name_by_idx(group, ".", H5_INDEX_NAME, H5_ITER_INC, k, name.data(), name.size(),
                               H5P_DEFAULT));
      H5L_info_t link{};
      check(H5Lget_info(group, name.data(), &link, H5P_DEFAULT));
      // MATLAB's own groups begin with #. Other links than hard ones may lead to other files.
      if (name[0] == '#' || link.type != H5L_TYPE_HARD) continue;
      variables.push_back(variable(own(H5Oopen(group, name.data(), H5P_DEFAULT)), depth));
      variables.back().name = name.data();
    }
    return variables;
  }

 private:
  Handle own(hid_t id) const { return {id, request_.source}; }
  void check(hid_t status) const { Handle::check(status, request_.source); }

  /// Reads an attribute of one value. Leaves `value` as it is if there is none.
  template <class T>
  void read_attribute(const Handle& object, const char* name, hid_t type, T& value) const {
    if (H5Aexists(object, name) <= 0) return;
    const Handle attribute = own(H5Aopen(object, name, H5P_DEFAULT));
    if (H5Sget_simple_extent_npoints(own(H5Aget_space(attribute))) == 1)
      check(H5Aread(attribute, type, &value));
  }

  std::size_t number_attribute(const Handle& object, const char* name) const {
    std::uint64_t number = 0;
    read_attribute(object, name, H5T_NATIVE_UINT64, number);
    return number;
  }

  std::string class_of(const Handle& object) const {
    std::array<char, 128> name{};
    const Handle type = own(H5Tcopy(H5T_C_S1));
    H5Tset_size(type, name.size() - 1);
    read_attribute(object, "MATLAB_class", type, name);
    return name.data();
  }

  Variable variable(const Handle& object, std::size_t depth) {
    Variable variable{.type = class_of(object), .shape = {1, 1}};
    if (H5Iget_type(object) == H5I_DATASET) {
      describe_dataset(object, variable);
    } else if (H5Aexists(object, "MATLAB_sparse") > 0) {
      describe_sparse(members(object, depth + 1), number_attribute(object, "MATLAB_sparse"), variable);
    } else if (H5Iget_type(object) == H5I_GROUP) {
      variable.fields = members(object, depth + 1);
    }
    return variable;
  }

  void describe_dataset(const Handle& dataset, Variable& variable) const {
    std::array<hsize_t, H5S_MAX_RANK> sides{};
    const int order = H5Sget_simple_extent_dims(own(H5Dget_space(dataset)), sides.data(), nullptr);
    check(order);
    variable.shape.assign(sides.rend() - order, sides.rend());
    // The dataset of an empty array holds its sides.
    if (number_attribute(dataset, "MATLAB_empty") != 0) variable.shape = {0, 0};
    const H5T_class_t kind = H5Tget_class(own(H5Dget_type(dataset)));
    if (variable.type == "char" || H5Aexists(dataset, "MATLAB_object_decode") > 0) return;
    if (kind == H5T_COMPOUND) variable.load = refuse_complex(request_.source, variable.shape);
    if (kind != H5T_FLOAT && kind != H5T_INTEGER) return;
    variable.load = [reader = *this, dataset, shape = variable.shape] { return reader.load(dataset, shape); };
  }

  TensorData load(const Handle& dataset, const std::vector<std::size_t>& shape) const {
    const std::size_t count = element_count(shape);
    if (count > request_.bytes.view().size() / sizeof(double)) {
      check_expansion(sizeof(double) * static_cast<double>(count), request_.options, {request_.source});
    }
    const Handle properties = own(H5Dget_create_plist(dataset));
    if (H5Pget_external_count(properties) != 0 || H5Pget_layout(properties) == H5D_VIRTUAL) {
      throw InputError({request_.source}, "the array's values are kept in other files, which are not read");
    }
    std::vector<double> values(count);
    if (count > 0) check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    return owning_array(shape, Layout::column_major, std::move(values));
  }

  /// A matrix of zeros has only its offsets, jc.
  void describe_sparse(const std::vector<Variable>& parts, std::size_t rows, Variable& variable) const {
    const Variable* starts = find_variable(parts, "jc");
    if (!starts || element_count(starts->shape) == 0) return;
    variable.shape = {rows, element_count(starts->shape) - 1};
    variable.load = [parts, shape = variable.shape, place = Place{request_.source}] {
      const auto values = [&](std::string_view name) {
        const Variable* part = find_variable(parts, name);
        return part ? column_major_values(*part, place) : std::vector<double>{};
      };
      return from_compressed_columns(shape, values("ir"), values("jc"), values("data"), place);
    };
  }

  MatRequest request_;
  std::size_t listed_ = 0;
};

}  // namespace

std::vector<Variable> mat73_variables(const std::string& path, const MatRequest& request) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle file{H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT), request.source};
  return Mat73{request}.members(file, 0);
}

}  // namespace continuo::formats
