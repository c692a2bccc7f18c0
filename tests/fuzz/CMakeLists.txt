# The fuzzers share the sanitized build. Only the readers report their coverage, so that the numeric
# tests stay quick.
set(coverage -fsanitize=fuzzer-no-link)
target_compile_options(poplab_table PRIVATE ${coverage})
target_compile_options(poplab_scenario PRIVATE ${coverage})
foreach(reader characters expansion latex lexer names parse_model parser slips vocabulary)
  set_source_files_properties("${PROJECT_SOURCE_DIR}/core/model/syntax/${reader}.cpp"
                              TARGET_DIRECTORY poplab_model PROPERTIES COMPILE_OPTIONS ${coverage})
endforeach()

foreach(target csv equations ods scenario xls xlsx)
  add_executable(fuzz_${target} entry.cpp ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE poplab_scenario)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  poplab_expose(fuzz_${target} ..)
  poplab_compile_options(fuzz_${target})
endforeach()
target_sources(fuzz_ods PRIVATE ../support/zip.cpp)
target_sources(fuzz_xls PRIVATE ../support/xls.cpp ../support/zip.cpp)
target_sources(fuzz_xlsx PRIVATE ../support/zip.cpp)
