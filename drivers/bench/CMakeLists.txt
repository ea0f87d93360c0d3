if(NOT TARGET continuo::problems)
  return()
endif()
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# Each .cpp file of this folder defines benchmarks, which register themselves.
add_executable(continuo-bench)
continuo_configure_target(continuo-bench)
continuo_add_folders(continuo-bench . harness)
target_compile_definitions(continuo-bench PRIVATE CONTINUO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(continuo-bench PRIVATE
  continuo_cli continuo_process Boost::program_options fmt::fmt OpenMP::OpenMP_CXX)
add_dependencies(continuo-bench continuo)
