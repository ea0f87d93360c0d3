find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_library(test_main OBJECT main.cpp)
continuo_configure_target(test_main)
target_link_libraries(test_main PUBLIC continuo::framework Boost::unit_test_framework fmt::fmt OpenMP::OpenMP_CXX)
target_compile_definitions(test_main PUBLIC
  CONTINUO_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CONTINUO_BINARY_DIR="${PROJECT_BINARY_DIR}")
# Tests spend their time in the libraries, so optimizing them only slows the build.
target_compile_options(test_main PUBLIC -O0)

# Builds the current folder's sources into test_NAME, one CTest test. Further arguments are libraries.
function(continuo_add_test name)
  add_executable(test_${name})
  continuo_configure_target(test_${name})
  continuo_add_folders(test_${name} .)
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

file(GLOB_RECURSE lists CONFIGURE_DEPENDS framework/CMakeLists.txt problems/CMakeLists.txt drivers/CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
