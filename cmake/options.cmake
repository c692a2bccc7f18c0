# How the project's libraries are put together and compiled.
if(EMSCRIPTEN)
  # Dependencies need these too: everything in one module must agree on them.
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
  # Every visitor downloads the code, so only the numeric loops are compiled for speed. Debian's em++
  # switches inlining off with these levels, which makes the code larger as well as slower.
  set(POPLAB_SMALL_FLAGS -Oz -finline-functions)
  set(POPLAB_BALANCED_FLAGS -Os -finline-functions)
else()
  set(POPLAB_SMALL_FLAGS -Os)
  set(POPLAB_BALANCED_FLAGS -O2)
endif()

# Lets a target, and whatever uses it, include the headers of one folder by their path from the
# project's root. Nothing else of the project is on the path, so a folder can use only those that
# its library names.
function(poplab_expose target folder)
  get_filename_component(source "${folder}" ABSOLUTE)
  file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
  set(root "${PROJECT_BINARY_DIR}/folders/${target}")
  get_filename_component(parent "${root}/${path}" DIRECTORY)
  file(MAKE_DIRECTORY "${parent}")
  file(CREATE_LINK "${source}" "${root}/${path}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
endfunction()

# The sources of each folder are compiled as one unit, so that the library headers, which take most
# of the time, are read once.
function(poplab_join_sources target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder "${source}" ABSOLUTE)
    get_filename_component(folder "${folder}" DIRECTORY)
    file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${folder}")
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${POPLAB_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

function(poplab_compile_options target)
  # Without errno and traps, loops with square roots and comparisons can be vectorised.
  target_compile_options(${target} PRIVATE -fno-math-errno -fno-trapping-math -ffp-contract=off)
  # Inside another project, a newer compiler's warnings could meet that project's -Werror.
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)
    # GCC takes a source that a unit includes for a header, whose types should not be private.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
endfunction()

# A library of the project: every source in FOLDER. It is SMALL where speed does not matter, and
# otherwise balanced, but for the FAST sources, which hold the inner loops.
function(poplab_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SMALL" "FOLDER" "USES;PRIVATELY;FAST")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${arg_FOLDER}/*.cpp")
  add_library(${name} STATIC ${sources})
  # The header-only dependencies are compiled in, so an installed library does not name them.
  list(TRANSFORM arg_USES REPLACE "^dep::.*" "$<BUILD_INTERFACE:\\0>")
  target_link_libraries(${name} PUBLIC ${arg_USES})
  foreach(dependency IN LISTS arg_PRIVATELY)
    target_link_libraries(${name} PRIVATE "$<BUILD_INTERFACE:${dependency}>")
  endforeach()
  target_compile_features(${name} PUBLIC cxx_std_20)
  poplab_expose(${name} ${arg_FOLDER})
  poplab_join_sources(${name})
  poplab_compile_options(${name})
  if(NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    return()
  endif()
  if(arg_SMALL)
    target_compile_options(${name} PRIVATE ${POPLAB_SMALL_FLAGS})
  else()
    target_compile_options(${name} PRIVATE ${POPLAB_BALANCED_FLAGS})
  endif()
  foreach(source IN LISTS arg_FAST)
    set_source_files_properties("${arg_FOLDER}/${source}.cpp" PROPERTIES COMPILE_OPTIONS -O3)
  endforeach()
endfunction()
