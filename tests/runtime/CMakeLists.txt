nadir_test(
  runtime
  SOURCES control_test.cpp machine_test.cpp options_test.cpp workers_test.cpp
  USES runtime)
