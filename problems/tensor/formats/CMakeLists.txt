continuo_add_folders(continuo_problems .)
target_link_libraries(continuo_problems PRIVATE ${CMAKE_DL_LIBS})

find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

# A reader that the library loads when a file needs it, and looks for in its own folder. It takes the
# project's symbols from the library, so it links none of ours and can be built first.
function(continuo_add_reader name include_dirs)
  add_library(continuo_${name} MODULE on_demand/${name}.cpp)
  continuo_configure_target(continuo_${name})
  target_include_directories(continuo_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(continuo_${name} SYSTEM PRIVATE ${include_dirs})
  target_link_libraries(continuo_${name} PRIVATE ${ARGN})
  add_dependencies(continuo_problems continuo_${name})
  install(TARGETS continuo_${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endfunction()

continuo_add_reader(zip ${ZIP_INCLUDE_DIR} ${ZIP_LIBRARY})
