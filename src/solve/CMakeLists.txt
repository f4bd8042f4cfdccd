nadir_component(
  solve
  SOURCES devices.cpp inspect.cpp methods.cpp outcome_method.cpp recheck.cpp selection.cpp solve.cpp
  USES outcome model runtime kernels fmt::fmt)
