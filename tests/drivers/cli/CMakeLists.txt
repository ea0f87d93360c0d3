if(NOT TARGET continuo)
  return()
endif()

continuo_add_plugin(test_circle plugins/circle.cpp)
continuo_configure_target(test_circle)
target_compile_options(test_circle PRIVATE -O0)
add_library(test_old_plugin MODULE plugins/old_plugin.cpp)

continuo_add_test(cli continuo_cli continuo_process)
add_dependencies(test_cli continuo test_circle test_old_plugin)
target_compile_definitions(test_cli PRIVATE
  CONTINUO_PROGRAM="$<TARGET_FILE:continuo>"
  CIRCLE_PLUGIN="$<TARGET_FILE:test_circle>"
  OLD_PLUGIN="$<TARGET_FILE:test_old_plugin>"
  NO_PLUGIN="$<TARGET_FILE:continuo_framework>")
