#include <nadir/io.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/output_file.hpp"

namespace nadir::cli {

ExitStatus run_generate(const Arguments& arguments) {
  OutputFile output(arguments.output.empty() ? std::string(OutputFile::standard_output) : arguments.output);
  output.write(generate_instance(arguments.instance));
  return ExitStatus::success;
}

}  // namespace nadir::cli
