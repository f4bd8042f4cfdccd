// Scripts with which bash and zsh complete a command line.

#include <fmt/format.h>

#include <nadir/error.hpp>

#include "apps/nadir/output_file.hpp"
#include "apps/nadir/syntax.hpp"

namespace nadir::cli {
namespace {

using Names = Parameter::Names;

/// What sets `words` or `names` to the candidates for a parameter's value.
std::string bash_candidates(const Parameter& parameter) {
  if (parameter.names != Names::nothing) return parameter.names == Names::file ? "names=-f" : "names=-d";
  return fmt::format("words='{}'", fmt::join(parameter.choices, " "));
}

std::string bash_case(const Subcommand& command) {
  std::string values;
  std::string options = "--help";
  std::string positional = ":";
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_option()) {
      positional = bash_candidates(parameter);
      continue;
    }
    options += ' ' + parameter.name;
    if (parameter.value.empty()) continue;
    const std::string letter = parameter.letter != 0 ? fmt::format("-{} | ", parameter.letter) : "";
    values += fmt::format("        {}{}) {} ;;\n", letter, parameter.name, bash_candidates(parameter));
  }
  return fmt::format(R"(    {})
      case $previous in
{}        *) if [[ $current == -* ]]; then words='{}'; else {}; fi ;;
      esac
      ;;
)",
                     command.name, values, options, positional);
}

std::string bash_script(const std::vector<Subcommand>& commands) {
  std::string names;
  std::string cases;
  for (const Subcommand& command : commands) {
    names += command.name + ' ';
    cases += bash_case(command);
  }
  return fmt::format(R"sh(# shellcheck shell=bash
# Written by 'nadir completion bash'.

_nadir() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words='' names=''
  # The shell makes three words of --option=value.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  [[ $previous != -* && ${{COMP_WORDS[COMP_CWORD]}}${{COMP_WORDS[COMP_CWORD - 1]}} == *=* ]] && return

  ((COMP_CWORD == 1)) && words='{}--help --version'
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}} in
{}  esac

  if [[ $names ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$names" -- "$current")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ ${{COMPREPLY[0]-}} == *= ]]; then compopt -o nospace 2>/dev/null; fi
  fi
}}

complete -F _nadir nadir
)sh",
                     names, cases);
}

/// For a description within single quotes.
std::string zsh_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("[]:\\").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter == '\'' ? std::string_view("'\\''") : std::string_view(&letter, 1);
  }
  return escaped;
}

std::string zsh_action(const Parameter& parameter) {
  if (parameter.names != Names::nothing) return parameter.names == Names::file ? "_files" : "_files -/";
  if (parameter.choices.empty()) return " ";
  if (parameter.choices[0].ends_with('='))
    return fmt::format("compadd -Q -S \"\" {}", fmt::join(parameter.choices, " "));
  return fmt::format("({})", fmt::join(parameter.choices, " "));
}

/// In the notation of `_arguments`.
std::string zsh_specification(const Parameter& parameter) {
  const std::string_view repeats = parameter.is_repeatable ? "*" : "";
  if (!parameter.is_option())
    return fmt::format("'{}:{}:{}'", repeats, zsh_text(parameter.help), zsh_action(parameter));
  const bool is_flag = parameter.value.empty();
  const std::string rest = fmt::format("[{}]{}", zsh_text(parameter.help),
                                       is_flag ? "" : fmt::format(":{}:{}", parameter.value, zsh_action(parameter)));
  const std::string letter =
      parameter.letter != 0 ? fmt::format("'-{}{}{}' ", parameter.letter, is_flag ? "" : "+", rest) : "";
  return fmt::format("{}'{}{}{}{}'", letter, repeats, parameter.name, is_flag ? "" : "=", rest);
}

std::string zsh_script(const std::vector<Subcommand>& commands) {
  std::string names;
  std::string cases;
  for (const Subcommand& command : commands) {
    names += fmt::format("    '{}:{}'\n", command.name, zsh_text(command.help));
    cases += fmt::format("    {})\n      _arguments '--help[List the options]'", command.name);
    for (const Parameter& parameter : command.parameters) cases += " \\\n        " + zsh_specification(parameter);
    cases += "\n      ;;\n";
  }
  return fmt::format(R"sh(#compdef nadir
# Written by 'nadir completion zsh'.

_nadir() {{
  local -a subcommands=(
{}  )
  if ((CURRENT == 2)); then
    _describe subcommand subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}

if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _nadir "$@"; else compdef _nadir nadir; fi
)sh",
                     names, cases);
}

}  // namespace

ExitStatus run_completion(const Arguments& arguments) {
  if (arguments.shell != "bash" && arguments.shell != "zsh") {
    throw InputError(fmt::format("there is completion for bash and zsh, but not for '{}'", arguments.shell));
  }
  OutputFile(arguments.output).write((arguments.shell == "bash" ? bash_script : zsh_script)(subcommands()));
  return ExitStatus::success;
}

}  // namespace nadir::cli
