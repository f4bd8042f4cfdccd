nadir_test(
  problems
  SOURCES known_answers_test.cpp
  USES nadir::nadir nlohmann_json::nlohmann_json)
target_compile_definitions(problems_test PRIVATE NADIR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
