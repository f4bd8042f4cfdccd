# Cross-compiles the kernels alone. They hold all processor-specific code and, unlike the rest, need no ARM libraries.
cmake_minimum_required(VERSION 3.22)

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
project(nadir LANGUAGES CXX)

cmake_path(SET PROJECT_SOURCE_DIR NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)
set(NADIR_WARNINGS_AS_ERRORS ON)
include(GNUInstallDirs)
include(${PROJECT_SOURCE_DIR}/cmake/Compiler.cmake)
include(${PROJECT_SOURCE_DIR}/cmake/Components.cmake)
find_package(Threads REQUIRED)

add_subdirectory(${PROJECT_SOURCE_DIR}/kernels kernels)
