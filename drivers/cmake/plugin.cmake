# continuo_add_plugin(NAME SOURCE...) builds NAME.so, a library for `plugins.load`.
function(continuo_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE continuo::framework)
  # A missing symbol is then an error of the build, not of the first run.
  target_link_options(${name} PRIVATE LINKER:--no-undefined)
  set_target_properties(${name} PROPERTIES PREFIX "" VISIBILITY_INLINES_HIDDEN ON)
endfunction()
