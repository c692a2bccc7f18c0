file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/fuzz/")
add_executable(poplab_tests ${sources})
target_link_libraries(poplab_tests PRIVATE poplab_view dep::doctest)
target_compile_definitions(poplab_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                                                POPLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION TRUE)
poplab_expose(poplab_tests .)
poplab_join_sources(poplab_tests)
poplab_compile_options(poplab_tests)
target_compile_options(poplab_tests PRIVATE -O0 -Wno-missing-field-initializers)

# One CTest test for each file of cases. The time allows for running at a low priority.
file(GLOB_RECURSE suites RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS *_test.cpp)
foreach(suite IN LISTS suites)
  add_test(NAME "${suite}" COMMAND poplab_tests "--source-file=*/${suite}")
  set_tests_properties("${suite}" PROPERTIES TIMEOUT 900 FAIL_REGULAR_EXPRESSION "assertions: +0 \\|")
endforeach()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  add_subdirectory(fuzz)
endif()
