continuo_add_folders(continuo_problems .)
target_link_libraries(continuo_problems PRIVATE ${CMAKE_DL_LIBS})

find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_path(MATIO_INCLUDE_DIR matio.h REQUIRED)
find_library(MATIO_LIBRARY matio REQUIRED)
find_path(HDF5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial REQUIRED)
find_library(HDF5_LIBRARY NAMES hdf5_serial hdf5 REQUIRED)

# A reader that the library loads from its own folder when a file needs it. It takes the project's symbols from
# the library at that moment, so it links none of ours and can be built first.
function(continuo_add_reader name)
  add_library(continuo_${name} MODULE)
  continuo_configure_target(continuo_${name})
  continuo_add_folders(continuo_${name} ${name})
  target_include_directories(continuo_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(continuo_${name} SYSTEM PRIVATE ${ZIP_INCLUDE_DIR} ${MATIO_INCLUDE_DIR} ${HDF5_INCLUDE_DIR})
  target_link_libraries(continuo_${name} PRIVATE ${ARGN})
  add_dependencies(continuo_problems continuo_${name})
  install(TARGETS continuo_${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endfunction()

continuo_add_reader(zip ${ZIP_LIBRARY})
continuo_add_reader(mat ${MATIO_LIBRARY} ${HDF5_LIBRARY})
