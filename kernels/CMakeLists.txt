nadir_component(
  kernels
  SOURCES cuda_module.cpp host/host_backend.cpp host/host_bounder.cpp host/host_population.cpp host/shares.cpp
          lane_device.cpp module_loader.cpp rendezvous.cpp
  USES Threads::Threads ${CMAKE_DL_LIBS})

# The bodies vectorize through `omp simd`, and their selections only where a comparison is known not to trap.
set_source_files_properties(host/host_backend.cpp host/shares.cpp PROPERTIES COMPILE_OPTIONS
                                                                             "-fopenmp-simd;-fno-trapping-math")
set_source_files_properties(host/host_population.cpp PROPERTIES COMPILE_OPTIONS
                                                                "-fopenmp-simd;-fno-trapping-math;-fno-math-errno")

# The CUDA back end is a module that cuda_module.cpp loads on demand. Its name carries the version, since the two share
# C++ types.
set(module_folder ${CMAKE_INSTALL_LIBDIR}/nadir)
set(module_name "")
if(NADIR_HAS_CUDA)
  set(module_name $<TARGET_FILE_NAME:nadir_cuda>)
  add_library(nadir_cuda MODULE cuda/module.cu)
  target_link_libraries(nadir_cuda PRIVATE nadir_includes CUDA::cublas)
  set_target_properties(
    nadir_cuda
    PROPERTIES OUTPUT_NAME nadir-cuda-${PROJECT_VERSION}
               LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/nadir
               CUDA_VISIBILITY_PRESET hidden
               BUILD_RPATH ${CUDAToolkit_LIBRARY_DIR}
               INSTALL_RPATH ${CUDAToolkit_LIBRARY_DIR})
  add_dependencies(nadir nadir_cuda)
  install(TARGETS nadir_cuda LIBRARY DESTINATION ${module_folder})

  # Lets programs that link the installed library find the module, wherever they are themselves.
  cmake_path(ABSOLUTE_PATH module_folder BASE_DIRECTORY $<INSTALL_PREFIX> OUTPUT_VARIABLE installed_modules)
  target_link_options(nadir INTERFACE $<INSTALL_INTERFACE:LINKER:-rpath,${installed_modules}>)
endif()

file(RELATIVE_PATH modules_from_programs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/nadir)
set_property(SOURCE cuda_module.cpp PROPERTY COMPILE_DEFINITIONS NADIR_CUDA_MODULE="${module_name}")
set_property(SOURCE module_loader.cpp PROPERTY COMPILE_DEFINITIONS NADIR_MODULES_FROM_PROGRAMS="${modules_from_programs}")
