# Installed as continuo-config.cmake, for find_package(continuo).
include(CMakeFindDependencyMacro)
find_dependency(nlohmann_json 3.9)

include(${CMAKE_CURRENT_LIST_DIR}/continuo-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/plugin.cmake)
