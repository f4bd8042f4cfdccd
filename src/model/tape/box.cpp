// The forward and the reverse sweep over intervals.

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/sharp.hpp"
#include "model/tape/program.hpp"

namespace nadir {
namespace {

using tape::Program;
using tape::Step;

Interval sharp_linear_range(const Program& program, const Step& step, const Interval* ranges) {
  Interval total{0, 0};
  for (int edge = step.first; edge < step.last; ++edge) {
    total = sharp_sum(total, sharp_product(program.weights[edge], ranges[program.arguments[edge]]));
  }
  return sharp_sum(total, {step.constant, step.constant});
}

/// Rounds once, by a bound on the error of the whole sum. An end that this leaves without a sign is worked out anew.
Interval linear_range(const Program& program, const Step& step, const Interval* ranges) {
  double lower = step.constant;
  double upper = step.constant;
  double lower_size = std::abs(step.constant);
  double upper_size = lower_size;
  for (int edge = step.first; edge < step.last; ++edge) {
    const double a = program.weights[edge] * ranges[program.arguments[edge]].lower;
    const double b = program.weights[edge] * ranges[program.arguments[edge]].upper;
    const double least = std::min(a, b);
    const double most = std::max(a, b);
    lower += least;
    upper += most;
    lower_size += std::abs(least);
    upper_size += std::abs(most);
  }
  constexpr double underflow = std::numeric_limits<double>::min();
  const double rounding = (step.last - step.first + 3) * 0x1p-53;
  const double lower_error = lower_size * rounding + underflow;
  const double upper_error = upper_size * rounding + underflow;
  if (std::abs(lower) > lower_error && std::abs(upper) > upper_error) return {lower - lower_error, upper + upper_error};
  return sharp_linear_range(program, step, ranges);
}

template <bool WithSlopes>
Interval products_range(const Program& program, const Step& step, const Interval* ranges, Interval* slopes) {
  Interval total{0, 0};
  for (int edge = step.first; edge < step.last; edge += 2) {
    const int a = program.arguments[edge];
    const int b = program.arguments[edge + 1];
    const double weight = program.weights[edge];
    total = sharp_sum(total, sharp_product(weight, a == b ? square(ranges[a]) : ranges[a] * ranges[b]));
    if (WithSlopes) {
      slopes[edge] = weight * ranges[b];
      slopes[edge + 1] = weight * ranges[a];
    }
  }
  return total;
}

/// `operands` is scratch memory with room for those of any step.
template <bool WithSlopes>
Enclosure step_range(const Program& program, const Step& step, const Interval* ranges, Interval* operands,
                     Interval* slopes) {
  if (step.kind == Step::Kind::linear) return {linear_range(program, step, ranges)};
  if (step.kind == Step::Kind::products) return {products_range<WithSlopes>(program, step, ranges, slopes)};

  const std::size_t count = step.last - step.first;
  for (std::size_t k = 0; k < count; ++k) operands[k] = ranges[program.arguments[step.first + k]];
  const bool is_power = step.kind == Step::Kind::power;
  const Enclosure result =
      is_power ? enclose_power(operands[0], step.constant) : enclose(step.operation, {operands, count});
  if (!WithSlopes || result.defined == Defined::nowhere) return result;
  if (is_power) {
    slopes[step.first] = enclose_power_slope(operands[0], step.constant);
  } else {
    enclose_slopes(step.operation, {operands, count}, result.range, {slopes + step.first, count});
  }
  return result;
}

template <bool WithSlopes>
Enclosure sweep_forward(const Program& program, std::span<const Interval> box, Tape::Workspace& workspace) {
  Interval* ranges = tape::at_least(workspace.ranges, program.slots() + program.arguments.size());
  Interval* operands = ranges + program.slots();
  Interval* slopes = tape::at_least(workspace.slopes, program.arguments.size());
  int slot = 0;
  for (const int variable : program.variables) {
    if (box[variable].is_empty()) return Enclosure::nowhere();
    ranges[slot++] = box[variable];
  }
  Defined defined = Defined::everywhere;
  for (const Step& step : program.steps) {
    const Enclosure result = step_range<WithSlopes>(program, step, ranges, operands, slopes);
    if (result.defined == Defined::nowhere) return result;
    defined = std::max(defined, result.defined);
    ranges[slot++] = result.range;
  }
  return {ranges[slot - 1], defined};
}

/// Rounds the product and the sum together. Zeros and infinite ends take the careful way.
void add_multiple(Interval& total, double weight, Interval term) {
  const double a = weight * term.lower;
  const double b = weight * term.upper;
  const double error = (std::abs(a) + std::abs(b) + std::abs(total.lower) + std::abs(total.upper)) * 0x1p-51;
  if (error > 0x1p-900 && error < 0x1p900) {
    total = {total.lower + std::min(a, b) - error, total.upper + std::max(a, b) + error};
  } else {
    total = total + weight * term;
  }
}

void sweep_back(const Program& program, const Interval* slopes, Interval* adjoints) {
  std::fill_n(adjoints, program.slots(), Interval{0, 0});
  adjoints[program.slots() - 1] = {1, 1};
  const int* arguments = program.arguments.data();
  for (int slot = program.slots() - 1; slot >= program.first_step_slot(); --slot) {
    const Step& step = program.step_at(slot);
    const Interval adjoint = adjoints[slot];
    for (int edge = step.first; edge < step.last; ++edge) {
      if (step.kind == Step::Kind::linear) {
        add_multiple(adjoints[arguments[edge]], program.weights[edge], adjoint);
      } else {
        add_multiple(adjoints[arguments[edge]], 1, quick_product(slopes[edge], adjoint));
      }
    }
  }
}

}  // namespace

Enclosure Tape::enclose(std::span<const Interval> box, Workspace& workspace) const {
  return sweep_forward<false>(*program_, box, workspace);
}

Enclosure Tape::enclose(std::span<const Interval> box, std::span<Interval> gradient, Workspace& workspace) const {
  const Enclosure result = sweep_forward<true>(*program_, box, workspace);
  if (result.defined == Defined::nowhere) {
    std::ranges::fill(gradient, Interval{});
    return result;
  }
  Interval* adjoints = tape::at_least(workspace.adjoint_ranges, program_->slots());
  sweep_back(*program_, workspace.slopes.data(), adjoints);
  std::copy_n(adjoints, variables().size(), gradient.begin());
  return result;
}

}  // namespace nadir
