#include <fmt/core.h>

#include <nadir/error.hpp>
#include <nadir/io.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/output_file.hpp"

namespace nadir::cli {

ExitStatus run_generate(const Arguments& arguments) {
  const std::string_view extension = instance_extension(arguments.instance);
  const std::string_view other = extension == ".mod" ? ".json" : ".mod";
  if (arguments.output.ends_with(other)) {
    throw InputError(fmt::format("{}: this family is written as {}; name the file so", arguments.output, extension));
  }
  OutputFile output(arguments.output);
  output.write(generate_instance(arguments.instance));
  if (const auto least = scan_instance(arguments.instance)) {
    fmt::print(arguments.output.empty() || is_standard_output(arguments.output) ? stderr : stdout,
               "PT-PC scan value {:.10g}\n", *least);
  }
  return ExitStatus::success;
}

}  // namespace nadir::cli
