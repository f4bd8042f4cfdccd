nadir_test(
  model
  SOURCES convexity_test.cpp
          definitions_test.cpp
          eigen_test.cpp
          expression_test.cpp
          lifting_test.cpp
          model_test.cpp
          random_definitions_test.cpp
          random_formula_test.cpp
          recognition_test.cpp
          tape_test.cpp
  USES model Eigen3::Eigen)
