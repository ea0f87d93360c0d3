find_package(hwy REQUIRED)
find_path(BTF_INCLUDE_DIR btf.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(BTF_LIBRARY btf REQUIRED)

continuo_add_folders(continuo_problems .)
# Highway includes these files once for each instruction set.
set_source_files_properties(dense_kernels.cpp exp_log.cpp TARGET_DIRECTORY continuo_problems
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "")
target_include_directories(continuo_problems SYSTEM PRIVATE ${BTF_INCLUDE_DIR})
target_link_libraries(continuo_problems PRIVATE hwy::hwy ${BTF_LIBRARY})

continuo_add_subdirectories()
