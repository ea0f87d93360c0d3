find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(ZLIB REQUIRED)
find_path(ARMADILLO_INCLUDE_DIR armadillo REQUIRED)
find_path(KLU_INCLUDE_DIR klu.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(KLU_LIBRARY klu REQUIRED)
# OpenBLAS's OpenMP build shares our threads. Its default build starts a pool of its own, which competes.
find_library(OPENBLAS_LIBRARY openblas PATH_SUFFIXES openblas-openmp REQUIRED)

add_library(continuo_framework SHARED)
add_library(continuo::framework ALIAS continuo_framework)
continuo_configure_target(continuo_framework)
continuo_add_folders(continuo_framework
  config core correctors curves events linear predictors step_control text)
set_target_properties(continuo_framework PROPERTIES
  EXPORT_NAME framework VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

target_include_directories(continuo_framework PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/continuo>)
target_include_directories(continuo_framework SYSTEM PUBLIC ${ARMADILLO_INCLUDE_DIR} PRIVATE ${KLU_INCLUDE_DIR})
# Armadillo calls LAPACK directly: its wrapper library would load ARPACK and SuperLU at every start.
target_compile_definitions(continuo_framework
  PUBLIC ARMA_DONT_USE_WRAPPER ARMA_DONT_USE_ARPACK ARMA_DONT_USE_SUPERLU ARMA_DONT_USE_HDF5
         ARMA_DONT_USE_OPENMP ARMA_WARN_LEVEL=0
  PRIVATE CONTINUO_VERSION="${PROJECT_VERSION}")
target_link_libraries(continuo_framework
  PUBLIC ${OPENBLAS_LIBRARY} nlohmann_json::nlohmann_json
  PRIVATE fmt::fmt FastFloat::fast_float Boost::program_options
          OpenMP::OpenMP_CXX ZLIB::ZLIB ${KLU_LIBRARY} ${CMAKE_DL_LIBS})

# Link options that make a library load OpenBLAS at its first call, for the routines that have a forwarder.
set(forwarders ${CMAKE_CURRENT_SOURCE_DIR}/linear/lapack_on_demand.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${forwarders})
file(STRINGS ${forwarders} lapack_on_demand REGEX "^CONTINUO_FORWARD")
list(TRANSFORM lapack_on_demand REPLACE ".*\\((.+),.*" "LINKER:--wrap=\\1")
if(NOT EXISTS ${OPENBLAS_LIBRARY}.0)
  set(lapack_on_demand)
endif()
set(CONTINUO_LAPACK_ON_DEMAND ${lapack_on_demand} PARENT_SCOPE)
target_link_options(continuo_framework PRIVATE ${lapack_on_demand})
target_compile_definitions(continuo_framework PRIVATE CONTINUO_OPENBLAS_FILE="${OPENBLAS_LIBRARY}.0")
