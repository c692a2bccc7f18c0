# The languages are compiled in, so that the page has nothing to fetch.
file(GLOB catalogues CONFIGURE_DEPENDS view/languages/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogues})
set(rows "")
foreach(catalogue IN LISTS catalogues)
  get_filename_component(code "${catalogue}" NAME_WE)
  file(READ "${catalogue}" text)
  string(APPEND rows "{\"${code}\", R\"json(${text})json\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/catalogues.inc CONTENT "@rows@" @ONLY)

poplab_library(poplab_view FOLDER view SMALL USES poplab_scenario PRIVATELY dep::fast_float)
target_include_directories(poplab_view PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
set_target_properties(poplab_view PROPERTIES EXCLUDE_FROM_ALL TRUE)

if(NOT EMSCRIPTEN)
  return()
endif()

poplab_library(poplab_ui FOLDER ui SMALL USES poplab_view imgui)

add_library(poplab_engine_bindings OBJECT bindings/engine.cpp bindings/strtod.cpp bindings/tables.cpp)
target_link_libraries(poplab_engine_bindings PUBLIC poplab_scenario PRIVATE dep::fast_float)
add_library(poplab_app_bindings OBJECT bindings/app.cpp bindings/data_dialog.cpp bindings/frame_json.cpp)
target_link_libraries(poplab_app_bindings PUBLIC poplab_ui)

# engine.wasm is the core alone, for poplab.mjs. page.wasm adds the interface; the page and its
# workers share that one compiled module.
add_executable(engine)
add_executable(page)
target_link_libraries(page PRIVATE poplab_app_bindings)
foreach(bindings poplab_engine_bindings poplab_app_bindings)
  poplab_expose(${bindings} bindings)
  poplab_join_sources(${bindings})
  poplab_compile_options(${bindings})
  target_compile_options(${bindings} PRIVATE ${POPLAB_SMALL_FLAGS})
endforeach()
foreach(module engine page)
  target_link_libraries(${module} PRIVATE poplab_engine_bindings)
  set_target_properties(${module} PROPERTIES LINKER_LANGUAGE CXX RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  target_link_options(${module} PRIVATE --bind --no-entry -O2 -Wl,--wrap=strtod -sMODULARIZE
                      -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
                      -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=2MB)
endforeach()
