nadir_component(kernels SOURCES host/host_backend.cpp)

# The bodies vectorize through `omp simd`, and their selections only where a comparison is known not to trap.
set_source_files_properties(host/host_backend.cpp PROPERTIES COMPILE_OPTIONS "-fopenmp-simd;-fno-trapping-math")
