# poplab::core as other projects see it, and its installation.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Adds to the list `headers` those of the project that `header` includes, at any depth.
function(poplab_add_included header)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
  file(STRINGS "${PROJECT_SOURCE_DIR}/${header}" lines REGEX "^#include \"")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "^#include \"([^\"]*)\".*" "\\1" included "${line}")
    if(NOT included IN_LIST headers)
      list(APPEND headers "${included}")
      poplab_add_included("${included}")
    endif()
  endforeach()
  set(headers "${headers}" PARENT_SCOPE)
endfunction()

# The public headers are laid out as they will be installed, so that FetchContent and find_package
# offer the same ones.
set(headers "")
poplab_add_included(core/poplab.hpp)
set(public "${PROJECT_BINARY_DIR}/public")
configure_file(core/poplab.hpp "${public}/poplab/poplab.hpp" COPYONLY)
foreach(header IN LISTS headers)
  configure_file("${header}" "${public}/poplab/${header}" COPYONLY)
endforeach()

# LINK_ONLY keeps the libraries' own include paths and definitions from the user's sources.
add_library(poplab_core INTERFACE)
add_library(poplab::core ALIAS poplab_core)
set_target_properties(poplab_core PROPERTIES EXPORT_NAME core)
target_link_libraries(poplab_core INTERFACE $<LINK_ONLY:poplab_scenario>)
target_compile_features(poplab_core INTERFACE cxx_std_20)
foreach(folder "" /poplab)
  target_include_directories(poplab_core SYSTEM INTERFACE "$<BUILD_INTERFACE:${public}${folder}>"
                             "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}${folder}>")
endforeach()

if(NOT POPLAB_INSTALL)
  return()
endif()

set(config "${CMAKE_INSTALL_LIBDIR}/cmake/poplab")
get_directory_property(libraries DIRECTORY core BUILDSYSTEM_TARGETS)
install(TARGETS poplab_core ${libraries} EXPORT poplab ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}/poplab")
install(DIRECTORY "${public}/poplab" TYPE INCLUDE)
# The libraries that the core uses are header-only, so the list of targets is the whole package.
install(EXPORT poplab NAMESPACE poplab:: FILE poplab-targets.cmake DESTINATION "${config}")
file(CONFIGURE OUTPUT poplab-config.cmake @ONLY
     CONTENT [[include("${CMAKE_CURRENT_LIST_DIR}/poplab-targets.cmake")]])
write_basic_package_version_file(poplab-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/poplab-config.cmake"
              "${PROJECT_BINARY_DIR}/poplab-config-version.cmake" DESTINATION "${config}")
install(FILES LICENSE NOTICES.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/poplab")
install(DIRECTORY shell/examples DESTINATION "${CMAKE_INSTALL_DATADIR}/poplab")
install(FILES shell/package/scenario.schema.json DESTINATION "${CMAKE_INSTALL_DATADIR}/poplab")
if(POPLAB_PROGRAMS AND NOT EMSCRIPTEN)
  install(TARGETS poplab)
endif()
