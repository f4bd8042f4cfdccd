nadir_component(kernels SOURCES cuda_module.cpp host/host_backend.cpp lane_device.cpp rendezvous.cpp
                USES Threads::Threads ${CMAKE_DL_LIBS})

# The bodies vectorize through `omp simd`, and their selections only where a comparison is known not to trap.
set_source_files_properties(host/host_backend.cpp PROPERTIES COMPILE_OPTIONS "-fopenmp-simd;-fno-trapping-math")

set(module_name "")

file(RELATIVE_PATH modules_from_programs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/nadir)
set_source_files_properties(
  cuda_module.cpp PROPERTIES COMPILE_DEFINITIONS
                             "NADIR_CUDA_MODULE=\"${module_name}\";NADIR_MODULES_FROM_PROGRAMS=\"${modules_from_programs}\"")
