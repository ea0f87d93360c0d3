# For the benchmarks and the tests, which run programs as a user would.
add_library(continuo_process STATIC EXCLUDE_FROM_ALL process.cpp)
continuo_configure_target(continuo_process)
target_include_directories(continuo_process PUBLIC ${PROJECT_SOURCE_DIR})
