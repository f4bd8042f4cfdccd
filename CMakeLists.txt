cmake_minimum_required(VERSION 3.22)
project(
  nadir
  VERSION 0.1.0
  DESCRIPTION "A global optimizer for multiplicative and fractional programs"
  LANGUAGES CXX)

option(NADIR_BUILD_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL})
option(NADIR_BUILD_FUZZERS "Build the readers' libFuzzer targets; needs Clang (see scripts/fuzz)" OFF)
option(NADIR_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(NADIR_UNITY_BUILD "Compile the files of each folder as one unit" ON)
set(NADIR_CUDA AUTO CACHE STRING "Build the CUDA back end: ON, OFF, or AUTO for wherever a toolkit is found")
set(NADIR_SANITIZE "" CACHE STRING "Sanitizers to build with, as in -fsanitize=address,undefined")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Cuda.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Precompiled.cmake)
include(cmake/Unity.cmake)
include(cmake/Components.cmake)

foreach(folder IN LISTS NADIR_COMPONENT_FOLDERS)
  add_subdirectory(${folder})
endforeach()
include(cmake/Shared.cmake)

# A project that fetches Nadir gets the program only if it asks for the target.
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(apps/nadir)
else()
  add_subdirectory(apps/nadir EXCLUDE_FROM_ALL)
endif()

if(NADIR_BUILD_TESTS)
  enable_testing()
  add_subdirectory(benchmarks)
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()

if(NADIR_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()

include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Debian.cmake)
endif()
