nadir_component(
  solve
  SOURCES devices.cpp inspect.cpp linked_scan.cpp methods.cpp outcome_method.cpp recheck.cpp selection.cpp solve.cpp spatial_method.cpp
  USES outcome spatial lp io model runtime kernels fmt::fmt)
