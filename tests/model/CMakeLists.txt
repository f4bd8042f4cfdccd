nadir_test(
  model
  SOURCES definitions_test.cpp eigen_test.cpp expression_test.cpp model_test.cpp random_definitions_test.cpp
          random_formula_test.cpp recognition_test.cpp
  USES model Eigen3::Eigen)
