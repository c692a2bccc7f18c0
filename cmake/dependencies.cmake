# Each dependency is taken from the system if it is installed, and otherwise fetched at a pinned
# release.
include(FetchContent)

function(poplab_fetch name url result)
  # SOURCE_SUBDIR names nothing, so that the dependency's own build is not run.
  FetchContent_Declare(${name} URL "${url}" DOWNLOAD_EXTRACT_TIMESTAMP TRUE SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${name})
  set(${result} "${${name}_SOURCE_DIR}" PARENT_SCOPE)
endfunction()

# A header-only library, as the target dep::<name>. Its one folder is linked into a private
# directory, because /usr/include on Emscripten's path would hide its own C library.
function(poplab_headers name header url url_subdirectory)
  find_path(POPLAB_${name}_INCLUDE "${header}" PATHS /usr/include /usr/local/include
            /opt/homebrew/include PATH_SUFFIXES eigen3 stb NO_CMAKE_FIND_ROOT_PATH)
  set(root "${POPLAB_${name}_INCLUDE}")
  if(NOT root)
    poplab_fetch(${name} "${url}" source)
    set(root "${source}/${url_subdirectory}")
  endif()
  string(REGEX REPLACE "/.*" "" folder "${header}")
  set(private "${PROJECT_BINARY_DIR}/include/${name}")
  file(MAKE_DIRECTORY "${private}")
  file(CREATE_LINK "${root}/${folder}" "${private}/${folder}" SYMBOLIC)
  add_library(dep::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(dep::${name} INTERFACE "${private}")
endfunction()

set(github "https://github.com")
poplab_headers(boost boost/math/special_functions/gamma.hpp
               "https://archives.boost.io/release/1.74.0/source/boost_1_74_0.tar.bz2" .)
poplab_headers(eigen Eigen/Core
               "https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz" .)
poplab_headers(fast_float fast_float/fast_float.h
               "${github}/fastfloat/fast_float/archive/refs/tags/v3.9.0.tar.gz" include)
poplab_headers(fmt fmt/format.h "${github}/fmtlib/fmt/archive/refs/tags/9.1.0.tar.gz" include)
poplab_headers(json nlohmann/json.hpp
               "${github}/nlohmann/json/archive/refs/tags/v3.11.2.tar.gz" include)
poplab_headers(stb stb_image.h
               "${github}/nothings/stb/archive/8b5f1f37b5b75829fc72d38e7b5d4bcbf8a26d55.tar.gz" .)
target_compile_definitions(dep::eigen INTERFACE EIGEN_MPL2_ONLY)
target_compile_definitions(dep::fmt INTERFACE FMT_HEADER_ONLY FMT_STATIC_THOUSANDS_SEPARATOR=32)
target_compile_definitions(dep::json INTERFACE JSON_NO_IO)
target_compile_definitions(dep::boost INTERFACE BOOST_MATH_NO_LONG_DOUBLE_MATH_FUNCTIONS)

if(EMSCRIPTEN AND POPLAB_PROGRAMS)
  # Debian packages Dear ImGui without its sources; ./run unpacks the source package here.
  find_path(POPLAB_imgui_SOURCE imgui_draw.cpp PATHS "${PROJECT_SOURCE_DIR}/build/deps/imgui"
            NO_CMAKE_FIND_ROOT_PATH)
  set(imgui "${POPLAB_imgui_SOURCE}")
  if(NOT imgui)
    poplab_fetch(imgui "${github}/ocornut/imgui/archive/refs/tags/v1.86.tar.gz" imgui)
  endif()
  # The page brings its own typeface, and this release has no option to leave out ImGui's.
  file(READ "${imgui}/imgui_draw.cpp" drawing)
  string(REPLACE "    AddFontDefault();" "    return false;" drawing "${drawing}")
  set(imgui_draw "${PROJECT_BINARY_DIR}/generated/imgui_draw.cpp")
  file(WRITE "${imgui_draw}.new" "${drawing}")
  file(COPY_FILE "${imgui_draw}.new" "${imgui_draw}" ONLY_IF_DIFFERENT)
  add_library(imgui STATIC "${imgui}/imgui.cpp" "${imgui_draw}" "${imgui}/imgui_tables.cpp"
                           "${imgui}/imgui_widgets.cpp" "${imgui}/backends/imgui_impl_opengl3.cpp")
  target_include_directories(imgui SYSTEM PUBLIC "${imgui}" "${imgui}/backends")
  # A dense figure passes the 65,536 vertices that 16-bit indices allow.
  target_compile_definitions(imgui PUBLIC ImDrawIdx=unsigned IMGUI_DISABLE_DEMO_WINDOWS
                             IMGUI_DISABLE_METRICS_WINDOW IMGUI_DISABLE_FILE_FUNCTIONS)
  target_compile_options(imgui PRIVATE ${POPLAB_SMALL_FLAGS} -w)
endif()

if(POPLAB_PROGRAMS)
  poplab_headers(cli11 CLI/CLI.hpp "${github}/CLIUtils/CLI11/archive/refs/tags/v2.1.2.tar.gz" include)
endif()

if(POPLAB_TESTS)
  poplab_headers(doctest doctest/doctest.h
                 "${github}/doctest/doctest/archive/refs/tags/v2.4.9.tar.gz" .)
endif()
