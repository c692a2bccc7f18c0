find_package(Threads REQUIRED)

add_executable(poplab exports.cpp files.cpp main.cpp png.cpp progress_bar.cpp table_command.cpp threads.cpp)
target_link_libraries(poplab PRIVATE poplab_view dep::cli11 Threads::Threads)

# Only PNG needs Cairo. Without it the program says so, and still writes SVG.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(cairo QUIET IMPORTED_TARGET cairo)
endif()
if(cairo_FOUND)
  target_link_libraries(poplab PRIVATE PkgConfig::cairo)
  target_compile_definitions(poplab PRIVATE POPLAB_HAS_CAIRO)
endif()

target_compile_definitions(poplab PRIVATE POPLAB_VERSION="${PROJECT_VERSION}")
set_target_properties(poplab PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
poplab_expose(poplab .)
poplab_join_sources(poplab)
poplab_compile_options(poplab)
target_compile_options(poplab PRIVATE $<$<CONFIG:Release>:-O1>)  # CLI11 is slow to optimise
