cmake_minimum_required(VERSION 3.25)
project(poplab VERSION 0.1.0 LANGUAGES CXX)

option(POPLAB_TESTS "Build the C++ tests" OFF)
option(POPLAB_UNITY "Compile the sources of each folder as one unit" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/options.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(core)
add_subdirectory(web)
if(NOT EMSCRIPTEN)
  add_subdirectory(shell/cli)
endif()
if(POPLAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
