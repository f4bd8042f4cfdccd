// The only file that includes CLI11, which is slow to compile.

#include "apps/nadir/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>

#include <nadir/error.hpp>
#include <nadir/version.hpp>

#include "apps/nadir/ampl.hpp"
#include "apps/nadir/syntax.hpp"
#include "io/suggestion.hpp"
#include "runtime/job/ranks.hpp"

namespace nadir::cli {
namespace {

bool is_common(const Parameter& parameter) {
  constexpr std::array common{"--method",  "--gap",    "--abs-gap", "--feasibility-tolerance",
                              "--threads", "--device", "--seed",    "--checkpoint",
                              "--set"};
  return parameter.name.ends_with("-limit") || std::ranges::count(common, parameter.name) > 0;
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("-v,--version", fmt::format("nadir {}", version()), "Print the version and exit");
    app_.require_subcommand(0, 1);
    app_.footer(
        "'nadir SUBCOMMAND --help' lists a subcommand's options.\n"
        "Pyomo, JuMP and AMPL run 'nadir STUB -AMPL [KEY=VALUE]...'; 'nadir -=' lists the keys.");
    for (const Subcommand& subcommand : subcommands_) {
      CLI::App& command = *app_.add_subcommand(subcommand.name, subcommand.help)->footer("");
      command.callback([this, &subcommand] { command_ = subcommand.run; });
      for (const Parameter& parameter : subcommand.parameters) add(command, parameter);
    }
  }

  ExitStatus run(int argc, const char* const* argv, Communicator* communicator) {
    Ranks::together(communicator, [&](Ranks&) { parse(argc, argv); });
    arguments_.options.communicator = communicator;
    return command_ ? command_(arguments_) : ExitStatus::success;
  }

 private:
  /// Leaves no command if the request was for help or the version.
  void parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      app_.exit(request);
      command_ = nullptr;
      return;
    } catch (const CLI::ParseError& error) {
      refuse_leftovers();
      throw InputError(fmt::format("{}; see '{} --help'", error.what(), invocation()));
    }
    if (!command_) throw InputError("a subcommand is needed, as in 'nadir solve MODEL'; see 'nadir --help'");
  }

  void add(CLI::App& command, const Parameter& parameter) {
    const std::string names = (parameter.letter != 0 ? fmt::format("-{},", parameter.letter) : "") + parameter.name;
    const auto take = [this, &parameter](const std::string& word) { parameter.take(arguments_, word); };
    const auto take_each = [take](const std::vector<std::string>& words) { std::ranges::for_each(words, take); };

    CLI::Option* option = nullptr;
    if (parameter.is_option() && parameter.value.empty()) {
      option = command.add_flag_callback(names, std::bind_front(take, ""), parameter.help);
    } else if (parameter.is_repeatable) {
      option = command.add_option_function<std::vector<std::string>>(names, take_each, parameter.help);
      option->allow_extra_args(!parameter.is_option());
    } else {
      option = command.add_option_function<std::string>(names, take, parameter.help);
      if (parameter.is_for_solver) option->take_last();
    }
    const bool shows_choices = parameter.is_for_solver && parameter.choices.size() > 1 && parameter.choices.size() <= 4;
    option->type_name(shows_choices ? fmt::format("{}", fmt::join(parameter.choices, "|")) : parameter.value);
    option->required(parameter.is_required);
    if (parameter.is_for_solver)
      option->group(is_common(parameter) ? "Solver options" : "Options of particular methods");
  }

  /// The subcommand that was named, or else the program.
  [[nodiscard]] const CLI::App& chosen() const {
    const std::vector<CLI::App*> commands = app_.get_subcommands();
    return commands.empty() ? app_ : *commands.front();
  }

  [[nodiscard]] std::string invocation() const { return &chosen() == &app_ ? "nadir" : "nadir " + chosen().get_name(); }

  /// A word that nothing claimed is the likeliest cause of any other complaint, so it is reported first.
  void refuse_leftovers() const {
    const std::vector<std::string> leftovers = app_.remaining(/*recurse=*/true);
    if (leftovers.empty()) return;
    const std::string& word = leftovers.front();

    std::vector<std::string> known;
    if (word.starts_with('-')) {
      if (&chosen() != &app_ && !app_.remaining().empty()) {
        throw InputError(fmt::format("'{}' stands before the subcommand; options go after '{}'", word, invocation()));
      }
      if (word.starts_with("--data") && chosen().get_option_no_throw("DATA") != nullptr)
        throw InputError(fmt::format("the data follows the model, as in '{} model.mod model.dat'", invocation()));
      for (const CLI::Option* option : chosen().get_options()) {
        if (option->nonpositional()) known.push_back(option->get_name());
      }
      refuse_unknown("option", word.substr(0, word.find('=')), known);
    }
    if (&chosen() != &app_) {
      if (chosen().get_name() == "check")
        throw InputError(fmt::format("unexpected argument '{}'; name a model's data with --data", word));
      throw InputError(fmt::format("unexpected argument '{}'; see '{} --help'", word, invocation()));
    }
    if (word.find('.') != std::string::npos)
      throw InputError(fmt::format("a subcommand is needed, as in 'nadir solve {}'; see 'nadir --help'", word));
    for (const CLI::App* command : app_.get_subcommands({})) known.push_back(command->get_name());
    refuse_unknown("subcommand", word, known);
  }

  [[noreturn]] static void refuse_unknown(std::string_view what, const std::string& word,
                                          const std::vector<std::string>& known) {
    const std::vector<std::string_view> views(known.begin(), known.end());
    throw InputError(fmt::format("unknown {} '{}'; {}", what, word, io::suggest(word, views)));
  }

  std::vector<Subcommand> subcommands_ = subcommands();
  CLI::App app_{std::string(program_purpose), "nadir"};
  Arguments arguments_;
  Command* command_ = nullptr;
};

}  // namespace

ExitStatus run_command_line(int argc, const char* const* argv, Communicator* communicator) {
  // The spellings of the AMPL protocol are none that CLI11 can parse.
  const std::vector<std::string_view> words(argv, argv + argc);
  if (argc > 2 && words[2] == "-AMPL") return run_ampl(words[1], std::span(words).subspan(3));
  if (std::ranges::count(words, "-AMPL") > 0) throw InputError("-AMPL follows the stub, as in 'nadir model.nl -AMPL'");
  if (argc == 2 && words[1] == "-=") return run_options({});
  if (argc == 3 && words[1] == "help")
    return CommandLine().run(3, std::array{argv[0], argv[2], "--help"}.data(), nullptr);
  if (argc == 2 && (words[1] == "-?" || words[1] == "help"))
    return CommandLine().run(2, std::array{argv[0], "--help"}.data(), nullptr);
  return CommandLine().run(argc, argv, communicator);
}

}  // namespace nadir::cli
