# What every target of the project shares: flags, output folders and the way sources are found.

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_SANITIZE "-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all")
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/plugin.cmake)

function(continuo_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${CONTINUO_WERROR}>:-Werror>
    -fno-math-errno -fno-semantic-interposition
    # Complex products without the recovery of infinities, which costs a call for each.
    $<$<CXX_COMPILER_ID:GNU>:-fcx-fortran-rules -fvect-cost-model=dynamic>)
  # A library uses its own copy of a template, not the program's, which may be less optimized.
  target_link_options(${target} PRIVATE LINKER:--as-needed,-Bsymbolic-functions)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the .cpp files of each folder. A unity build compiles a folder as one file, so file-local names must
# differ within a folder.
function(continuo_add_folders target)
  foreach(folder IN LISTS ARGN)
    get_filename_component(folder ${folder} ABSOLUTE)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${folder})
    string(MAKE_C_IDENTIFIER ${group} group)
    target_sources(${target} PRIVATE ${sources})
    if(sources)
      set_source_files_properties(${sources} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# Adds each subfolder that has a CMakeLists.txt.
macro(continuo_add_subdirectories)
  file(GLOB continuo_lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(continuo_list IN LISTS continuo_lists)
    get_filename_component(continuo_folder ${continuo_list} DIRECTORY)
    add_subdirectory(${continuo_folder})
  endforeach()
endmacro()
