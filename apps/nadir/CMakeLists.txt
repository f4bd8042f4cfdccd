add_subdirectory(mpi)

add_executable(
  nadir_cli
  ampl.cpp
  batch.cpp
  batch/child.cpp
  batch/digests.cpp
  batch/dispatch.cpp
  batch/display.cpp
  batch/inputs.cpp
  batch/list_file.cpp
  batch/own_files.cpp
  batch/result_folder.cpp
  batch/summary.cpp
  batch/worker.cpp
  check.cpp
  command_line.cpp
  completion.cpp
  convert.cpp
  devices.cpp
  event_log.cpp
  generate.cpp
  inspect.cpp
  interrupt.cpp
  json_object.cpp
  main.cpp
  manual.cpp
  methods.cpp
  model_file.cpp
  options.cpp
  output_file.cpp
  overlap.cpp
  pareto.cpp
  progress_table.cpp
  report/axis.cpp
  report/boxes.cpp
  report/chart.cpp
  report/course.cpp
  report/front.cpp
  report/html.cpp
  report/report.cpp
  report/solution.cpp
  report/trace.cpp
  report/verdict.cpp
  session.cpp
  sol_file.cpp
  solve.cpp
  summary.cpp
  syntax.cpp
  table.cpp
  text.cpp)
set_target_properties(nadir_cli PROPERTIES OUTPUT_NAME nadir)
# Only the components that it calls, so that the rest is neither built for it nor loaded with it.
target_link_libraries(nadir_cli PRIVATE nadir_launch nadir_multiobjective CLI11::CLI11 fmt::fmt)
# Little time is spent in this code, and it compiles much faster without -O3. The precompiled headers have -fPIC.
target_compile_options(nadir_cli PRIVATE -fPIC $<$<CONFIG:Release>:-O1>)
target_link_options(nadir_cli PRIVATE LINKER:--as-needed)
nadir_use_precompiled(library nadir_cli)
nadir_unite_folders(nadir_cli)
foreach(module nadir_cuda nadir_mpi)
  if(TARGET ${module})
    add_dependencies(nadir_cli ${module})
  endif()
endforeach()

install(TARGETS nadir_cli)

# The program writes its own man page and completion, so it must be able to run here.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(described "")
  function(describe file destination)
    set(path ${PROJECT_BINARY_DIR}/share/${destination}/${file})
    add_custom_command(
      OUTPUT ${path}
      COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/share/${destination}
      COMMAND nadir_cli ${ARGN} --output ${path}
      DEPENDS nadir_cli
      VERBATIM)
    set(described ${described} ${path} PARENT_SCOPE)
  endfunction()
  describe(nadir.1 man/man1 manual)
  describe(nadir bash-completion/completions completion bash)
  describe(_nadir zsh/site-functions completion zsh)
  add_custom_target(nadir_manual ALL DEPENDS ${described})

  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/man/ TYPE MAN)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/bash-completion ${PROJECT_BINARY_DIR}/share/zsh TYPE DATA)
endif()
