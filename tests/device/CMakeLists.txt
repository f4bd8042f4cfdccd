# Only Thrust's headers are needed, so these tests also run in builds that leave the CUDA back end out.
find_package(CUDAToolkit QUIET)
find_path(NADIR_THRUST_INCLUDE_DIR thrust/device_vector.h HINTS ${CUDAToolkit_INCLUDE_DIRS} PATH_SUFFIXES cccl)
if(NOT NADIR_THRUST_INCLUDE_DIR)
  add_test(NAME device.NeedsThrust COMMAND ${CMAKE_COMMAND} -E echo "skipped: Thrust was not found")
  set_tests_properties(device.NeedsThrust PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
  return()
endif()

add_library(nadir_cuda_double STATIC simulated_gpu.cpp)
nadir_use(nadir_cuda_double kernels)
target_include_directories(nadir_cuda_double SYSTEM PRIVATE ${NADIR_THRUST_INCLUDE_DIR})
target_compile_definitions(nadir_cuda_double PRIVATE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP)
target_compile_options(nadir_cuda_double PRIVATE $<$<CONFIG:Release>:-O1>)
# Thrust binds a reference to a null pointer where it names a system that has no state.
if(NADIR_SANITIZE MATCHES undefined)
  target_compile_options(nadir_cuda_double PRIVATE -fno-sanitize=null)
endif()

nadir_test(
  device
  SOURCES batch_test.cpp boxes_test.cpp enumeration_test.cpp whole_solve_test.cpp ${PROJECT_SOURCE_DIR}/tests/outcome/random_form.cpp
  USES outcome spatial nadir_cuda_double nadir_kernel_checks)
nadir_sanitize(address nadir_cuda_double device_test)

nadir_test(
  device_population
  SOURCES population_test.cpp
  USES population nadir_cuda_double nadir_population_checks)
nadir_sanitize(address device_population_test)
