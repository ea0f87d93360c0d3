#include <matio.h>

#include <memory>
#include <span>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/mat/versions.hpp"

namespace continuo::formats {
namespace {

using MatioVariable = std::unique_ptr<matvar_t, void (*)(matvar_t*)>;

template <class T>
std::vector<double> as_doubles(const T* values, std::size_t count) {
  return values ? std::vector<double>(values, values + count) : std::vector<double>{};
}

/// Whatever the file stores, matio gives doubles for this version.
TensorData load_mat4(mat_t* file, const Variable& variable, const MatRequest& request) {
  const Place place{request.source};
  const bool sparse = variable.type == "sparse";
  const std::size_t count = element_count(variable.shape);
  const bool held = sparse || count <= request.bytes.view().size();
  const MatioVariable read{held ? Mat_VarRead(file, variable.name.c_str()) : nullptr, Mat_VarFree};
  if (!read || !read->data || read->data_type != MAT_T_DOUBLE)
    throw InputError(place, "the MAT-file is truncated or damaged");
  if (read->isComplex != 0) return refuse_complex(request.source, variable.shape)();
  if (!sparse)
    return owning_array(variable.shape, Layout::column_major,
                        as_doubles(static_cast<const double*>(read->data), read->nbytes / sizeof(double)));
  const auto& matrix = *static_cast<const mat_sparse_t*>(read->data);
  return from_compressed_columns({read->dims[0], read->dims[1]}, as_doubles(matrix.ir, matrix.nir),
                                 as_doubles(matrix.jc, matrix.njc),
                                 as_doubles(static_cast<const double*>(matrix.data), matrix.ndata), place);
}

}  // namespace

std::vector<Variable> mat4_variables(const std::string& path, const MatRequest& request) {
  Mat_LogInitFunc("continuo", [](int /*level*/, char* /*message*/) {});
  mat_t* opened = Mat_Open(path.c_str(), MAT_ACC_RDONLY);
  if (!opened) throw InputError({request.source}, "this is not a MAT-file, or it is damaged");
  const std::shared_ptr<mat_t> file{opened, Mat_Close};
  std::vector<Variable> variables;
  while (const MatioVariable info{Mat_VarReadNextInfo(file.get()), Mat_VarFree}) {
    if (!info->name || info->rank != 2 || find_variable(variables, info->name)) break;
    Variable variable{.name = info->name,
                      .type = info->class_type == MAT_C_CHAR     ? "char"
                              : info->class_type == MAT_C_SPARSE ? "sparse"
                                                                 : "double",
                      .shape = {info->dims[0], info->dims[1]}};
    if (variable.type != "char")
      variable.load = [file, variable, request] { return load_mat4(file.get(), variable, request); };
    variables.push_back(std::move(variable));
  }
  return variables;
}

}  // namespace continuo::formats
