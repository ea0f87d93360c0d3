find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# A folder NAME with a module.cpp is a built-in module. It defines continuo::register_NAME(Registry&).
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */module.cpp)
list(TRANSFORM modules REPLACE "/module.cpp" "")
list(TRANSFORM modules REPLACE ".+" "void register_\\0(Registry& registry)" OUTPUT_VARIABLE declarations)
list(TRANSFORM modules REPLACE ".+" "register_\\0(registry)" OUTPUT_VARIABLE calls)
configure_file(builtin_modules.cpp.in builtin_modules.cpp)

add_library(continuo_problems SHARED ${CMAKE_CURRENT_BINARY_DIR}/builtin_modules.cpp)
add_library(continuo::problems ALIAS continuo_problems)
continuo_configure_target(continuo_problems)
set_target_properties(continuo_problems PROPERTIES
  EXPORT_NAME problems VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(continuo_problems PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(continuo_problems PUBLIC continuo::framework PRIVATE fmt::fmt Boost::headers OpenMP::OpenMP_CXX)
target_link_options(continuo_problems PRIVATE ${CONTINUO_LAPACK_ON_DEMAND})

continuo_add_subdirectories()
