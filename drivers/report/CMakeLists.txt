find_package(fmt REQUIRED)

# The page's style and script are kept in files of their own kind, and compiled in as text.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.css page.js)
file(READ page.css style)
file(READ page.js script)
configure_file(assets.hpp.in report_assets.hpp @ONLY)

add_library(continuo_report STATIC)
continuo_configure_target(continuo_report)
continuo_add_folders(continuo_report .)
target_include_directories(continuo_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(continuo_report PUBLIC continuo::framework PRIVATE fmt::fmt)
