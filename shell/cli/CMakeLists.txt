file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "/threads.cpp")
else()
  list(FILTER sources EXCLUDE REGEX "/one_thread.cpp")
endif()
add_executable(poplab ${sources})
target_link_libraries(poplab PRIVATE poplab_view dep::cli11)

if(EMSCRIPTEN)
  # The npm package's command, over Node's own files. The site does not need it.
  set_target_properties(poplab PROPERTIES OUTPUT_NAME command SUFFIX .cjs EXCLUDE_FROM_ALL TRUE)
  # Nobody downloads it with a page, so it links at -O1, which skips the slow optimiser.
  target_link_options(poplab PRIVATE -O1 -sMODULARIZE -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME
                      -sEXPORTED_RUNTIME_METHODS=FS -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
                      -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=2MB)
else()
  find_package(Threads REQUIRED)
  target_link_libraries(poplab PRIVATE Threads::Threads)
  # Only PNG and PDF need Cairo. Without it the program says so, and still writes SVG.
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(cairo QUIET IMPORTED_TARGET cairo)
  endif()
  if(cairo_FOUND)
    target_link_libraries(poplab PRIVATE PkgConfig::cairo)
    target_compile_definitions(poplab PRIVATE POPLAB_HAS_CAIRO)
  endif()
endif()

target_compile_definitions(poplab PRIVATE POPLAB_VERSION="${PROJECT_VERSION}")
set_target_properties(poplab PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
poplab_expose(poplab .)
poplab_join_sources(poplab)
poplab_compile_options(poplab)
target_compile_options(poplab PRIVATE $<$<CONFIG:Release>:-O1>)  # CLI11 is slow to optimise
