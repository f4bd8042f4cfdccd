nadir_component(
  io
  SOURCES csv.cpp
          encoding.cpp
          file_names.cpp
          formats.cpp
          functions.cpp
          gzip.cpp
          instance_name.cpp
          json/number_lists.cpp
          json/reader.cpp
          json/syntax_error.cpp
          json/text.cpp
          look_alikes.cpp
          lp/formulas.cpp
          lp/keywords.cpp
          lp/reader.cpp
          lp/scanner.cpp
          matrix/families.cpp
          matrix/problem.cpp
          matrix/reader.cpp
          matrix/triplets.cpp
          matrix/writer.cpp
          mps/bounds.cpp
          mps/lines.cpp
          mps/reader.cpp
          mps/sections.cpp
          quadratic_program.cpp
          result/front_writer.cpp
          result/reader.cpp
          result/scalarizations.cpp
          result/writer.cpp
          source.cpp
          spelling.cpp
          suggestion.cpp
  USES model runtime fmt::fmt simdjson::simdjson nlohmann_json::nlohmann_json ZLIB::ZLIB)

add_subdirectory(ampl)
add_subdirectory(export)
add_subdirectory(nl)

# A fused multiply-add would round differently, and an instance's name must give the same numbers on every processor.
set_source_files_properties(ampl/families.cpp matrix/families.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off
                                                                             SKIP_PRECOMPILE_HEADERS ON)
