nadir_test(
  io
  SOURCES ampl_test.cpp families_test.cpp files_test.cpp matrix_test.cpp result_test.cpp
  USES io)
