#include "population/code.hpp"

#include <utility>

#include "local/problem.hpp"
#include "model/tape/program.hpp"

namespace nadir::population {
namespace {

using kernels::Instruction;
using kernels::Opcode;
using kernels::Operand;
using tape::Step;

constexpr int shift_of(Operation operation, Opcode opcode) {
  return static_cast<int>(opcode) - static_cast<int>(operation);
}

/// For all but products and calls.
Opcode opcode_of(Operation operation) {
  constexpr int binary = shift_of(Operation::quotient, Opcode::quotient);
  constexpr int unary = shift_of(Operation::abs, Opcode::abs);
  static_assert(binary == shift_of(Operation::max, Opcode::max) && unary == shift_of(Operation::tanh, Opcode::tanh));
  return static_cast<Opcode>(static_cast<int>(operation) + (operation < Operation::abs ? binary : unary));
}

/// Until registers are assigned, row ~k is the value of draft k.
struct Draft {
  Instruction instruction;
  std::vector<Operand> operands;
  bool is_stored = false;  ///< In the table row `instruction.target`.
};

/// Turns the problem into drafts, and then gives each stage the ones that it needs.
class Compiler {
 public:
  Compiler(const local::Problem& problem, int dense_rows)
      : code_{.variables = problem.variables(),
              .table_rows = problem.variables() + dense_rows,
              .dense_rows = dense_rows} {
    code_.dense.resize(static_cast<std::size_t>(dense_rows) * code_.variables);
  }

  Code run(const local::Problem& problem, double tolerance) {
    Operand objective = translate(problem.objective.program());
    objective.scale *= problem.sign;
    objective.shift *= problem.sign;
    roots_.push_back(draft({.opcode = Opcode::objective}, {objective}));

    auto curved = problem.curved_rows.begin();
    for (int i = 0; i < problem.rows(); ++i) {
      std::vector<Operand> terms;
      if (!problem.is_curved[i]) {
        problem.jacobian.for_each_in_row(i, [&](int j, double value) {
          if (value != 0) terms.push_back({j, value});
        });
      }
      const Operand body = problem.is_curved[i] ? translate((curved++)->tape.program()) : sum(0, std::move(terms));
      constrain(body, problem.row_bounds[i], tolerance);
    }
    emit(roots_, {});
    return std::move(code_);
  }

  /// How many linear parts were long enough for the matrix.
  [[nodiscard]] int long_sums() const { return long_sums_; }

 private:
  Operand draft(Instruction instruction, std::vector<Operand> operands) {
    drafts_.push_back({instruction, std::move(operands)});
    return {~static_cast<int>(drafts_.size() - 1)};
  }

  void constrain(Operand body, Interval range, double tolerance) {
    const double slack = std::max(1e-3 * tolerance, (tolerance - range.width()) / 2);
    const double size = std::min(std::abs(range.lower), std::abs(range.upper));
    roots_.push_back(draft({.opcode = Opcode::constraint,
                            .constant = std::isfinite(size) ? 1 / local::size_of(size) : 1,
                            .lower = range.lower - slack,
                            .upper = range.upper + slack},
                           {body}));
  }

  void require_defined(Operand operand) { constrain(operand, {}, 0); }

  /// The terms have no shifts. A single one needs no instruction, since its reader can scale and shift it.
  Operand sum(double constant, std::vector<Operand> terms) {
    if (terms.size() == 1) return {terms[0].row, terms[0].scale, constant};
    const bool is_long =
        std::ssize(terms) >= std::max(16, code_.variables / 4) &&
        std::ranges::all_of(terms, [&](Operand term) { return term.row >= 0 && term.row < code_.variables; });
    if (is_long) ++long_sums_;
    if (!is_long || code_.dense_rows == 0)
      return draft({.opcode = Opcode::sum, .constant = constant}, std::move(terms));
    const std::size_t row = long_sums_ - 1;
    for (const Operand& term : terms) code_.dense[row * code_.variables + term.row] += term.scale;
    return {code_.variables + long_sums_ - 1, 1, constant};
  }

  Operand power(Operand base, double exponent) {
    const bool is_whole = exponent == std::round(exponent);
    if (std::abs(exponent) > 16 || 2 * exponent != std::round(2 * exponent)) {
      return draft({.opcode = Opcode::power}, {base, {base.row, 0, exponent}});
    }
    if (!is_whole) base = draft({.opcode = Opcode::sqrt}, {base});
    if (exponent == 0.5) return base;
    return draft({.opcode = Opcode::whole_power, .constant = is_whole ? exponent : 2 * exponent}, {base});
  }

  Operand call(const Function& function, const std::vector<Operand>& arguments) {
    const Code::Stage stage{
        .function = &function, .arguments = code_.table_rows, .arity = static_cast<int>(arguments.size())};
    std::vector<Operand> stores;
    for (const Operand& argument : arguments) {
      stores.push_back(
          draft({.target = code_.table_rows++, .constant = argument.shift}, {{argument.row, argument.scale}}));
      drafts_.back().is_stored = true;
      if (argument.row < 0 || argument.row >= code_.variables) require_defined(argument);
    }
    emit(stores, stage);
    return {code_.table_rows++};
  }

  Operand translate(const Step& step, std::vector<Operand> operands) {
    if (step.kind == Step::Kind::linear) {
      for (Operand& term : operands) {
        if (term.scale != 1 || term.shift != 0)
          term.row = draft({.constant = term.shift}, {{term.row, term.scale}}).row;
        term = {term.row, term.weight};
      }
      return sum(step.constant, std::move(operands));
    }
    if (step.kind == Step::Kind::power) return power(operands[0], step.constant);
    if (step.function != nullptr) return call(*step.function, operands);
    const bool multiplies = step.kind == Step::Kind::products || step.operation == Operation::product;
    return draft({.opcode = multiplies ? Opcode::products : opcode_of(step.operation)}, std::move(operands));
  }

  Operand translate(const tape::Program& program) {
    std::vector<Operand> slots;
    std::vector<bool> is_read(program.slots());
    slots.reserve(program.slots());
    for (const int variable : program.variables) slots.push_back({variable});
    for (const Step& step : program.steps) {
      std::vector<Operand> operands;
      for (int edge = step.first; edge < step.last; ++edge) {
        operands.push_back(slots[program.arguments[edge]]);
        operands.back().weight = program.weights[edge];
        is_read[program.arguments[edge]] = true;
      }
      slots.push_back(translate(step, std::move(operands)));
    }
    // A part with the weight zero still has to be defined.
    for (int slot = program.first_step_slot(); slot + 1 < program.slots(); ++slot) {
      if (!is_read[slot]) require_defined(slots[slot]);
    }
    return slots.back();
  }

  /// For each draft, the last one that reads it on the way to the roots: itself for a root, and -1 if there is none.
  [[nodiscard]] std::vector<int> last_readers(const std::vector<Operand>& roots) const {
    std::vector<int> readers(drafts_.size(), -1);
    for (const Operand& root : roots) readers[~root.row] = ~root.row;
    for (int k = static_cast<int>(drafts_.size()) - 1; k >= 0; --k) {
      if (readers[k] < 0) continue;
      for (const Operand& operand : drafts_[k].operands) {
        if (operand.row < 0) readers[~operand.row] = std::max(readers[~operand.row], k);
      }
    }
    return readers;
  }

  /// A register is used again as soon as its last reader is done, which keeps a tile's values in the cache.
  void emit(const std::vector<Operand>& roots, Code::Stage stage) {
    std::vector<int> readers = last_readers(roots);
    std::vector<int> rows(drafts_.size());
    std::vector<int> spare;
    int registers = 0;
    stage.first = static_cast<int>(code_.instructions.size());
    for (int k = 0; k < std::ssize(drafts_); ++k) {
      if (readers[k] < 0) continue;
      Instruction instruction = drafts_[k].instruction;
      instruction.first = static_cast<int>(code_.operands.size());
      for (Operand operand : drafts_[k].operands) {
        if (const int source = ~operand.row; source >= 0) {
          operand.row = rows[source];
          if (readers[source] == k) {
            spare.push_back(rows[source]);
            readers[source] = -1;  // A draft may read it twice.
          }
        }
        code_.operands.push_back(operand);
      }
      instruction.last = static_cast<int>(code_.operands.size());
      stage.operands += instruction.last - instruction.first;
      if (!drafts_[k].is_stored && instruction.opcode > Opcode::constraint) {
        if (spare.empty()) spare.push_back(~registers++);
        instruction.target = rows[k] = spare.back();
        spare.pop_back();
      }
      code_.instructions.push_back(instruction);
    }
    stage.last = static_cast<int>(code_.instructions.size());
    code_.registers = std::max(code_.registers, registers);
    code_.stages.push_back(stage);
  }

  Code code_;
  std::vector<Draft> drafts_;
  std::vector<Operand> roots_;
  int long_sums_ = 0;
};

}  // namespace

Code compile(const local::Problem& problem, double feasibility_tolerance) {
  constexpr int fewest_dense_rows = 8;
  constexpr int group = kernels::Multiply::rows_at_once;
  int long_sums = 0;
  {
    Compiler plain(problem, 0);
    Code code = plain.run(problem, feasibility_tolerance);
    long_sums = plain.long_sums();
    if (long_sums < fewest_dense_rows) return code;
  }
  return Compiler(problem, (long_sums + group - 1) / group * group).run(problem, feasibility_tolerance);
}

}  // namespace nadir::population
