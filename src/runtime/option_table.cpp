#include "runtime/option_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <tuple>
#include <type_traits>
#include <utility>

#include <nadir/catalog.hpp>
#include <nadir/error.hpp>

#include "runtime/suggest.hpp"

namespace nadir {
namespace {

using Duration = std::chrono::duration<double>;

// Each type of field is read by a `parse`, which says whether it succeeded, and written by a `show`.

bool parse(std::string_view text, std::string& value) {
  value = text;
  return true;
}

bool parse(std::string_view text, double& value) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end();
}

template <std::integral Integer>
bool parse(std::string_view text, Integer& value) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc() && end == text.end()) return true;

  // People write large counts as 1e6.
  double number = 0;
  if (!parse(text, number) || number != std::floor(number) || std::abs(number) > 0x1p53) return false;
  value = static_cast<Integer>(static_cast<std::int64_t>(number));
  return std::in_range<Integer>(static_cast<std::int64_t>(number));
}

bool parse(std::string_view text, Duration& value) {
  double seconds = 0;
  if (!parse(text, seconds)) return false;
  value = Duration(seconds);
  return true;
}

bool parse(std::string_view text, bool& value) {
  value = text == "true" || text == "1";
  return value || text == "false" || text == "0";
}

/// The last value of each enumeration.
constexpr std::tuple last_choices{
    Device::cuda,           LpEngine::clp, CutMethod::minmax,         LineSearch::newton_fd, Hessian::bfgs,
    IedPenalty::max_square, IedInner::ga,  ParentSelection::roulette, TreeCuts::elastic};

template <class Enum>
requires std::is_enum_v<Enum>
bool parse(std::string_view text, Enum& value) {
  for (int choice = 0; choice <= static_cast<int>(std::get<Enum>(last_choices)); ++choice) {
    value = static_cast<Enum>(choice);
    if (to_string(value) == text) return true;
  }
  return false;
}

template <class T>
bool parse(std::string_view text, std::optional<T>& value) {
  value.reset();
  return text == "none" || parse(text, value.emplace());
}

template <class T>
std::string show(const T& value) {
  if constexpr (std::is_enum_v<T>) {
    return std::string(to_string(value));
  } else if constexpr (std::is_same_v<T, Duration>) {
    return fmt::to_string(value.count());
  } else {
    return fmt::to_string(value);
  }
}

template <class T>
std::string show(const std::optional<T>& value) {
  return value ? show(*value) : "none";
}

// The rules. Each is written so that NaN fails it.

constexpr int most_threads = 4096;
constexpr auto anything = [](const auto&) { return true; };
constexpr auto finite_nonnegative = [](double value) { return std::isfinite(value) && value >= 0; };
constexpr auto finite_positive = [](double value) { return std::isfinite(value) && value > 0; };
constexpr auto nonnegative_limit = [](const auto& limit) { return !limit || *limit >= 0; };
constexpr auto positive_limit = [](const auto& limit) { return !limit || *limit > 0; };
constexpr auto nonnegative_time = [](const std::optional<Duration>& limit) { return !limit || limit->count() >= 0; };
constexpr auto thread_count = [](int threads) { return threads >= 0 && threads <= most_threads; };
constexpr auto head_count = [](int count) { return count >= 0 && count <= 10'000'000; };

struct Option {
  std::string_view name;
  std::string_view help;
  std::string_view range;
  bool (*set)(Options&, std::string_view);
  std::string (*get)(const Options&);
  bool (*in_range)(const Options&);
};

template <auto Field, class Rule>
constexpr Option option(std::string_view name, std::string_view help, Rule, std::string_view range) {
  return {name,
          help,
          range,
          [](Options& options, std::string_view text) {
            auto value = options.*Field;
            if (!parse(text, value) || !Rule()(value)) return false;
            options.*Field = std::move(value);
            return true;
          },
          [](const Options& options) { return show(options.*Field); },
          [](const Options& options) { return Rule()(options.*Field); }};
}

constexpr std::array table{
    option<&Options::method>("method", "how to solve, as 'nadir methods' lists; auto goes by the model's structure",
                             anything, "the name of a method"),
    option<&Options::gap>("gap", "stop when objective and bound differ by this fraction of the objective",
                          finite_nonnegative, "a number >= 0"),
    option<&Options::abs_gap>("abs_gap", "stop when objective and bound differ by this much", finite_nonnegative,
                              "a number >= 0"),
    option<&Options::feasibility_tolerance>("feasibility_tolerance", "how far a point may violate a constraint",
                                            finite_positive, "a number > 0"),
    option<&Options::time_limit>("time_limit", "stop after this many seconds", nonnegative_time,
                                 "a number >= 0, or none"),
    option<&Options::node_limit>("node_limit", "stop after this many nodes of the search tree", nonnegative_limit,
                                 "an integer >= 0, or none"),
    option<&Options::evaluation_limit>("evaluation_limit", "stop after this many evaluations of the objective",
                                       nonnegative_limit, "an integer >= 0, or none"),
    option<&Options::memory_limit>("memory_limit", "stop when the process holds this many MB", positive_limit,
                                   "a number > 0, or none"),
    option<&Options::threads>("threads", "how many threads; 0 for the cores that the process may use", thread_count,
                              "an integer from 0 to 4096"),
    option<&Options::device>("device", "where the kernels run", anything, "auto, cpu or cuda"),
    option<&Options::seed>("seed", "the seed of all random choices", anything, "an integer >= 0"),
    option<&Options::lp>("lp", "the engine for linear programs", anything, "auto, dense or clp"),
    option<&Options::cuts>("cuts", "how a deepest cut is found", anything, "program or minmax"),
    option<&Options::optimality_tolerance>("optimality_tolerance", "the KKT residual at which a local method stops",
                                           finite_positive, "a number > 0"),
    option<&Options::line_search>("line_search", "how a local method chooses the length of a step", anything,
                                  "auto, wolfe, backtracking, golden, quadratic, cubic, newton or newton-fd"),
    option<&Options::hessian>("hessian", "where sqp gets its second derivatives", anything, "auto, exact or bfgs"),
    option<&Options::extrapolate>("extrapolate", "whether the hyperbolic penalty extrapolates to zero smoothing",
                                  anything, "true or false"),
    option<&Options::ied_penalty>("ied_penalty", "how ied measures violations", anything,
                                  "l1, l2, linf, exp-l1, exp-l2, exp-linf or max-square"),
    option<&Options::ied_inner>("ied_inner", "what minimizes ied's Lagrangian", anything,
                                "auto, nfdna, nelder-mead or ga"),
    option<&Options::starts>("starts", "how many starts multistart makes; 0 chooses", head_count,
                             "an integer from 0 to 10000000"),
    option<&Options::local_method>("local_method", "what multistart runs from each start", anything,
                                   "the name of a local method"),
    option<&Options::population>("population", "how many points make a generation; 0 chooses", head_count,
                                 "an integer from 0 to 10000000"),
    option<&Options::polish>("polish", "whether a local solver improves a population's best points", anything,
                             "true or false"),
    option<&Options::restarts>("restarts", "whether a population that has stalled begins anew", anything,
                               "true or false"),
    option<&Options::selection>("selection", "how ga picks parents", anything, "tournament or roulette"),
    option<&Options::assume_convex>("assume_convex", "lets a decomposition claim optimal without a proof of convexity",
                                    anything, "true or false"),
    option<&Options::tree_cuts>("tree_cuts", "what lp-nlp learns from each subproblem", anything,
                                "oa, benders, aggregate or elastic"),
    option<&Options::checkpoint>("checkpoint", "save the search to this file; if it exists, continue from it", anything,
                                 "the name of a file"),
    option<&Options::checkpoint_interval>("checkpoint_interval", "seconds between two checkpoints", nonnegative_time,
                                          "a number >= 0"),
    option<&Options::gpu>("gpu", "which GPU to use; none lets the ranks of a machine take turns", nonnegative_limit,
                          "an integer >= 0, or none"),
    option<&Options::progress_interval>("progress_interval", "seconds between two lines of progress; none chooses",
                                        nonnegative_time, "a number >= 0, or none"),
};

const Option& find_option(std::string_view name) {
  std::string spelling(name);
  std::ranges::replace(spelling, '-', '_');
  const auto* found = std::ranges::find(table, spelling, &Option::name);
  if (found != table.end()) return *found;

  std::array<std::string_view, table.size()> names;
  std::ranges::transform(table, names.begin(), &Option::name);
  if (const auto nearest = nearest_name(spelling, names)) {
    throw InputError(fmt::format("unknown option '{}'; did you mean '{}'?", name, *nearest));
  }
  throw InputError(fmt::format("unknown option '{}'; the options are {}", name, fmt::join(names, ", ")));
}

[[noreturn]] void reject(const Option& option, std::string_view value) {
  throw InputError(fmt::format("option {} is '{}', but must be {}", option.name, value, option.range));
}

}  // namespace

std::vector<OptionInfo> option_table() {
  std::vector<OptionInfo> rows;
  rows.reserve(table.size());
  for (const Option& option : table) {
    rows.push_back({std::string(option.name), std::string(option.help), std::string(option.range), option.get({})});
  }
  return rows;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
  const Option& option = find_option(name);
  if (!option.set(options, value)) reject(option, value);
}

std::string get_option(const Options& options, std::string_view name) { return find_option(name).get(options); }

std::vector<OptionValue> values_except(const Options& options, std::initializer_list<std::string_view> left_out) {
  std::vector<OptionValue> values;
  for (const Option& option : table) {
    if (std::ranges::count(left_out, option.name) == 0)
      values.push_back({std::string(option.name), option.get(options)});
  }
  return values;
}

void check_ranges(const Options& options) {
  for (const Option& option : table) {
    if (!option.in_range(options)) reject(option, option.get(options));
  }
}

}  // namespace nadir
