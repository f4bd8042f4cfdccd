# Turns NADIR_CUDA (ON, OFF or AUTO) into NADIR_HAS_CUDA. Where that is true, the CUDA language and the CUDA:: targets
# are available.

set(NADIR_HAS_CUDA OFF)
string(TOUPPER "${NADIR_CUDA}" cuda_choice)

if(cuda_choice STREQUAL "AUTO")
  include(CheckLanguage)
  check_language(CUDA)
  if(CMAKE_CUDA_COMPILER)
    set(NADIR_HAS_CUDA ON)
  endif()
elseif(NADIR_CUDA)
  set(NADIR_HAS_CUDA ON)
endif()

if(NADIR_HAS_CUDA)
  if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
    set(CMAKE_CUDA_ARCHITECTURES "80-real;90" CACHE STRING "GPU architectures to compile for")
  endif()
  enable_language(CUDA)
  find_package(CUDAToolkit REQUIRED)

  # CMake learned nvcc's flag for C++20 only in 3.25.2.
  if(CMAKE_VERSION VERSION_LESS 3.25.2)
    set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
  endif()
  set(CMAKE_CUDA_STANDARD 20)
  set(CMAKE_CUDA_STANDARD_REQUIRED ON)
endif()

message(STATUS "Nadir's CUDA back end: ${NADIR_HAS_CUDA}")
