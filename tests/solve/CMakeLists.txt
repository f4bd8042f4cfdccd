nadir_test(
  solve
  SOURCES recheck_test.cpp solve_test.cpp
  USES solve)
