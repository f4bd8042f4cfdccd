nadir_component(
  io
  SOURCES ampl/evaluator.cpp
          ampl/expression_parser.cpp
          ampl/families.cpp
          ampl/lexer.cpp
          ampl/parser.cpp
          ampl/reader.cpp
          ampl/token_stream.cpp
          formats.cpp
          instance_name.cpp
          json/reader.cpp
          json/syntax_error.cpp
          json/text.cpp
          matrix/families.cpp
          matrix/problem.cpp
          matrix/reader.cpp
          matrix/triplets.cpp
          matrix/writer.cpp
          result/reader.cpp
          result/writer.cpp
          source.cpp
          suggestion.cpp
          utf16.cpp
  USES model runtime fmt::fmt simdjson::simdjson nlohmann_json::nlohmann_json)

# A fused multiply-add would round differently, and an instance's name must give the same numbers on every processor.
set_source_files_properties(ampl/families.cpp matrix/families.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
