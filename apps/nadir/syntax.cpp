#include "apps/nadir/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <nadir/catalog.hpp>
#include <nadir/error.hpp>

#include "apps/nadir/text.hpp"

namespace nadir::cli {
namespace {

using Names = Parameter::Names;
using Text = std::string Arguments::*;

Parameter text(std::string name, std::string value, std::string help, Text field,
               std::vector<std::string> choices = {}) {
  return {.name = std::move(name),
          .value = std::move(value),
          .help = std::move(help),
          .take = [field](Arguments& arguments, const std::string& word) { arguments.*field = word; },
          .choices = std::move(choices)};
}

Parameter flag(std::string name, std::string help, bool Arguments::*field, char letter = 0) {
  return {.name = std::move(name),
          .help = std::move(help),
          .take = [field](Arguments& arguments, const std::string&) { arguments.*field = true; },
          .letter = letter};
}

Parameter input(const std::string& name, std::string help, Text field) {
  Parameter parameter = text(name, name.starts_with('-') ? "FILE" : "", std::move(help), field);
  parameter.names = Names::file;
  return parameter;
}

/// An empty name is refused, since it comes from a script's unset variable and would lose the work.
Parameter output(const std::string& name, std::string help, Text field) {
  Parameter parameter = input(name, std::move(help), field);
  parameter.letter = name == "--output" ? 'o' : 0;
  parameter.take = [name, field](Arguments& arguments, const std::string& file) {
    if (file.empty()) throw InputError(fmt::format("{}: the file's name is empty", name));
    arguments.*field = file;
  };
  return parameter;
}

Parameter required(Parameter parameter) {
  parameter.is_required = true;
  return parameter;
}

/// The words of a range that lists them, as "auto, cpu or cuda" does.
std::vector<std::string> choices_of(const OptionInfo& option) {
  std::vector<std::string> words;
  if (option.name.ends_with("method")) {
    for (const MethodInfo& method : method_table()) words.push_back(method.name);
    return words;
  }
  for (const std::string_view word : split(option.range, ", ")) {
    if (word == "a" || word == "an" || word == "the") return {};
    if (!word.empty() && word != "or") words.emplace_back(word);
  }
  return words;
}

Parameter solver_option(const OptionInfo& option) {
  std::string name = "--" + option.name;
  std::ranges::replace(name, '_', '-');
  const bool is_file = option.range.ends_with("file");
  return {
      .name = name,
      .value = is_file ? "FILE" : "VALUE",
      .help = option.help + (option.default_value.empty() ? "" : fmt::format(" (default: {})", option.default_value)),
      .take = [key = option.name](Arguments& arguments,
                                  const std::string& value) { set_option(arguments.options, key, value); },
      .names = is_file ? Names::file : Names::nothing,
      .choices = choices_of(option),
      .range = option.range,
      .is_for_solver = true};
}

void take_setting(Arguments& arguments, const std::string& setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos) {
    throw InputError(fmt::format("--set takes KEY=VALUE, as in gap=1e-6, not '{}'", setting));
  }
  set_option(arguments.options, setting.substr(0, equals), setting.substr(equals + 1));
}

/// The parameters, then a flag for each solver option but the `unused`, and last `--set`, so that it overrides them.
std::vector<Parameter> with_solver_options(std::vector<Parameter> parameters,
                                           std::initializer_list<std::string_view> unused = {}) {
  std::vector<std::string> keys;
  for (const OptionInfo& option : option_table()) {
    if (std::ranges::count(unused, option.name) > 0) continue;
    parameters.push_back(solver_option(option));
    keys.push_back(option.name + '=');
  }
  parameters.push_back({.name = "--set",
                        .value = "KEY=VALUE",
                        .help = "any option of 'nadir options'; repeatable",
                        .take = take_setting,
                        .choices = std::move(keys),
                        .is_repeatable = true,
                        .is_for_solver = true});
  return parameters;
}

Parameter feasibility_tolerance() {
  const std::vector<OptionInfo> table = option_table();
  return solver_option(*std::ranges::find(table, "feasibility_tolerance", &OptionInfo::name));
}

template <class Number>
Number number_in(std::string_view word, std::string_view option, std::string_view what) {
  const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
  Number number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error == std::errc() && end == digits.end() && std::isfinite(number)) return number;
  throw InputError(fmt::format("{} takes {}, not '{}'", option, what, word));
}

Parameter numbers(const std::string& name, std::string help, std::vector<double> ParetoOptions::*field) {
  return {name, "A,B", std::move(help), [name, field](Arguments& arguments, const std::string& list) {
            for (const std::string_view word : split(list, ",")) {
              (arguments.pareto.*field).push_back(number_in<double>(trimmed(word), name, "numbers between commas"));
            }
          }};
}

std::vector<Parameter> pareto_parameters(std::vector<Parameter> parameters) {
  const std::vector<std::string> names(scalarization_names().begin(), scalarization_names().end());
  parameters.insert(
      parameters.end(),
      {{.name = "--scalarization",
        .value = "NAME",
        .help = fmt::format("How the objectives become one: {}", fmt::join(names, ", ")),
        .take = [](Arguments& to, const std::string& name) { to.pareto.scalarization = parse_scalarization(name); },
        .choices = names},
       {"--points", "N", "The most points to find",
        [](Arguments& to, const std::string& word) {
          to.pareto.points = number_in<int>(word, "--points", "an integer");
        }},
       numbers("--weights", "A weight for each objective, to find one point", &ParetoOptions::weights),
       numbers("--goals", "A goal or a limit for each objective", &ParetoOptions::goals),
       {"--order", "I,J", "Objectives by name or by position from 0, the most important first",
        [](Arguments& to, const std::string& list) {
          for (const std::string_view word : split(list, ",")) to.order.emplace_back(trimmed(word));
        }},
       {"--tolerance", "T", "The distance to the true front at which outer approximation stops",
        [](Arguments& to, const std::string& word) {
          to.pareto.tolerance = number_in<double>(word, "--tolerance", "a number");
        }}});
  parameters = with_solver_options(std::move(parameters), {"checkpoint", "checkpoint_interval"});

  Parameter& method = *std::ranges::find(parameters, "--method", &Parameter::name);
  method.help = "what solves the scalar problems, or a scalarization (default: auto)";
  method.choices.insert(method.choices.end(), names.begin() + 1, names.end());
  return parameters;
}

std::vector<Parameter> batch_parameters(const std::vector<Parameter>& shared) {
  Parameter folder = required(output("--output", "The folder for the results and the summary", &Arguments::output));
  folder.value = "DIR";
  folder.names = Names::folder;
  std::vector<Parameter> parameters = {
      {.name = "FILE",
       .help = "Models, and folders to search for them",
       .take = [](Arguments& arguments, const std::string& file) { arguments.models.push_back(file); },
       .names = Names::file,
       .is_repeatable = true},
      input("--list", "More of them, one to a line; - is standard input", &Arguments::list),
      folder,
      flag("--checkpoints", "Save each search in DIR, so that an interrupted model resumes",
           &Arguments::keeps_checkpoints)};
  parameters.insert(parameters.end(), shared.begin(), shared.end());
  return with_solver_options(std::move(parameters), {"checkpoint", "progress_interval"});
}

}  // namespace

std::vector<Subcommand> subcommands() {
  const Parameter model =
      required(input("MODEL", "A .mod, .nl, .lp, .mps or .json file; - is standard input", &Arguments::model));
  const Parameter data = input("DATA", "The data of a .mod file", &Arguments::data);
  const Parameter format = text("--format", "FORMAT", "The model's format, if its name does not tell",
                                &Arguments::format, {"json", "mod", "nl", "lp", "mps"});
  const Parameter result = output("--output", "Write the result as JSON; - is standard output", &Arguments::output);
  const Parameter log = output("--log", "Write what happens, one JSON object to a line", &Arguments::log);
  const Parameter report = output("--report", "Write a page of HTML with the answer and plots", &Arguments::report);
  const Parameter csv = output("--csv", "Write the points as a table", &Arguments::csv);
  const Parameter text_output =
      output("--output", "Where to write it; - or none is standard output", &Arguments::output);
  const Parameter quiet = flag("--quiet", "Show no progress", &Arguments::quiet, 'q');

  return {
      {"solve", "Optimize a model", run_solve, with_solver_options({model, data, format, result, report, log, quiet})},
      {"batch", "Solve many models, each under the limits, and skip those already done", run_batch,
       batch_parameters({format, log, quiet})},
      {"pareto", "Find the Pareto front of a model with several objectives", run_pareto,
       pareto_parameters({model, data, format, result, csv, report, log, quiet})},
      {"check",
       "Re-evaluate a stored result on the model",
       run_check,
       {model, required(input("RESULT", "What 'solve --output' wrote", &Arguments::result)), format,
        input("--data", data.help, &Arguments::data), feasibility_tolerance()}},
      {"inspect", "Show a model's sizes, its structure and the method for it", run_inspect, {model, data, format}},
      {"convert",
       "Write a model in another format",
       run_convert,
       {model, data, input("OUTPUT", "A .mod, .nl or .json file; - or none is standard output", &Arguments::output),
        format,
        text("--to", "FORMAT", "The format to write: mod, nl or json", &Arguments::target_format,
             {"mod", "nl", "json"})}},
      {"generate",
       "Write a random instance, as matrix JSON or .mod according to its family",
       run_generate,
       {required(text("NAME", "",
                      "FAMILY-TERMS-ROWSxCOLUMNS-SEED, as in ratios-min-5-100x1000-1; an unknown family lists them all",
                      &Arguments::instance)),
        text_output}},
      {"methods", "List the methods", run_methods},
      {"options", "List the options of a solve, with their defaults", run_options},
      {"devices", "List the devices, and whether they can be used", run_devices},
      {"manual", "Write the man page", run_manual, {text_output}},
      {"completion",
       "Write a script with which a shell completes these commands",
       run_completion,
       {required(text("SHELL", "", "bash or zsh", &Arguments::shell, {"bash", "zsh"})), text_output}},
  };
}

}  // namespace nadir::cli
