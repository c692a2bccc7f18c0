# The fuzzers share the sanitized build. Only the readers report their coverage, so that the numeric
# tests stay quick.
set(coverage -fsanitize=fuzzer-no-link)
target_compile_options(poplab_table PRIVATE ${coverage})
target_compile_options(poplab_scenario PRIVATE ${coverage})
# An option on single sources would take each out of its folder's unit.
file(CONFIGURE OUTPUT syntax_only.txt CONTENT "src:*syntax*\nfun:*\n")
target_compile_options(poplab_model PRIVATE ${coverage}
                       "-fsanitize-coverage-allowlist=${CMAKE_CURRENT_BINARY_DIR}/syntax_only.txt")

add_library(fuzz_support OBJECT entry.cpp ../support/xls.cpp ../support/zip.cpp)
target_link_libraries(fuzz_support PUBLIC poplab_scenario)
poplab_expose(fuzz_support ..)
poplab_compile_options(fuzz_support)

foreach(target csv equations ods scenario xls xlsx)
  add_executable(fuzz_${target} ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE fuzz_support)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  poplab_compile_options(fuzz_${target})
endforeach()
