if(NOT TARGET continuo::problems)
  return()
endif()
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(ZLIB REQUIRED)

# Everything but main, so that the MPI program and the tests share it.
add_library(continuo_cli STATIC)
continuo_configure_target(continuo_cli)
continuo_add_folders(continuo_cli .)
# Handling commands gains nothing from optimization, which would double its time to compile.
target_compile_options(continuo_cli PRIVATE $<$<CONFIG:Release>:-Og>)
file(RELATIVE_PATH examples ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/continuo/examples)
target_compile_definitions(continuo_cli PRIVATE
  CONTINUO_VERSION="${PROJECT_VERSION}" CONTINUO_EXAMPLES_FROM_PROGRAM="${examples}")
target_link_libraries(continuo_cli PUBLIC continuo::problems continuo_output
  PRIVATE continuo_report Boost::program_options fmt::fmt OpenMP::OpenMP_CXX ZLIB::ZLIB)

add_executable(continuo program/main.cpp)
continuo_configure_target(continuo)
target_link_libraries(continuo PRIVATE continuo_cli)

# The build folder is laid out like an installation, so the program finds its examples in the same way.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/continuo)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs/examples ${PROJECT_BINARY_DIR}/share/continuo/examples SYMBOLIC)
