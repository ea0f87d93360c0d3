find_package(fmt REQUIRED)

add_library(continuo_output STATIC)
continuo_configure_target(continuo_output)
continuo_add_folders(continuo_output .)
target_compile_options(continuo_output PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(continuo_output PUBLIC continuo::framework PRIVATE fmt::fmt)
