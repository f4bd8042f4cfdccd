#include "model/recognition/emit.hpp"

#include <cmath>
#include <utility>

#include "model/recognition/errors.hpp"

namespace nadir::recognition {
namespace {

/// The factors are stored densely; this is 2 GB of them.
constexpr double most_coefficients = 1 << 28;

void check_finite(double number) {
  if (!std::isfinite(number)) throw OutsideClass("a coefficient overflows when the objective is multiplied out");
}

class Emitter {
 public:
  explicit Emitter(Rewriting& rewriting) : rewriting_(rewriting), factors_(rewriting.factors) {}

  OutcomeForm run() {
    OutcomeForm form;
    form.region = rewriting_.region.polyhedron();
    form.sum = term_sum(std::move(rewriting_.objective.base));
    for (Choice& choice : rewriting_.objective.choices) {
      Extremum& extremum = form.extrema.emplace_back(Extremum{choice.kind, {}});
      for (Signomial& piece : choice.pieces) extremum.pieces.push_back(term_sum(std::move(piece)));
    }
    add_domain_terms(form.sum.terms);
    form.factors = dense_factors(form.region.columns());
    form.integers = integer_columns();
    return form;
  }

 private:
  struct Use {
    int number = -1;                   ///< In the form.
    Factors::Requirements enforced{};  ///< By the powers emitted so far.
  };

  Use& use_of(int factor) {
    uses_.resize(factors_.size());
    return uses_[factor];
  }

  Term renumbered(Term term) {
    check_finite(term.weight);
    for (auto& [factor, power] : term.powers) {
      check_finite(power);
      Use& use = use_of(factor);
      use.enforced.nonzero = use.enforced.nonzero || power < 0;
      use.enforced.nonnegative = use.enforced.nonnegative || !is_integer(power);
      if (use.number < 0) {
        use.number = static_cast<int>(used_.size());
        used_.push_back(factor);
      }
      factor = use.number;
    }
    return term;
  }

  TermSum term_sum(Signomial signomial) {
    TermSum sum{std::exchange(signomial.affine.constant, 0), {}};
    check_finite(sum.constant);
    for (Term& term : signomial.terms) sum.terms.push_back(renumbered(std::move(term)));
    if (!signomial.affine.terms.empty()) {
      sum.terms.push_back(renumbered(term_of(factors_.intern(std::move(signomial.affine)))));
    }
    return sum;
  }

  /// What the model requires of a factor, but neither the region nor a surviving power enforces, as for 1/(a/b).
  void add_domain_terms(std::vector<Term>& terms) {
    for (int factor = 0; factor < factors_.size(); ++factor) {
      const Factors::Requirements required = factors_.requirements(factor);
      const Factors::Requirements enforced = use_of(factor).enforced;
      const bool nonzero = required.nonzero && !enforced.nonzero && !factors_.range_in_region(factor).excludes_zero();
      const bool nonnegative =
          required.nonnegative && !enforced.nonnegative && !factors_.range_in_region(factor).is_nonnegative();
      if (nonzero || nonnegative) {
        terms.push_back(renumbered({0, {{factor, (nonzero ? -1 : 1) * (nonnegative ? 0.5 : 1)}}}));
      }
    }
  }

  [[nodiscard]] std::vector<int> integer_columns() const {
    const std::vector<int> numbers = rewriting_.region.column_numbers();
    std::vector<int> columns;
    for (std::size_t j = 0; j < numbers.size(); ++j) {
      if (rewriting_.model.integer[j]) columns.push_back(numbers[j]);
    }
    return columns;
  }

  [[nodiscard]] std::vector<AffineFactor> dense_factors(int columns) const {
    if (static_cast<double>(used_.size()) * columns > most_coefficients) {
      throw OutsideClass("the objective has " + std::to_string(used_.size()) + " affine factors, which is too many");
    }
    const std::vector<int> numbers = rewriting_.region.column_numbers();
    std::vector<AffineFactor> dense;
    for (const int factor : used_) {
      const Affine& function = factors_[factor];
      check_finite(function.constant);
      AffineFactor& next = dense.emplace_back(AffineFactor{std::vector<double>(columns), function.constant});
      for (const auto& [variable, coefficient] : function.terms) {
        if (numbers[variable] < 0) {
          throw OutsideClass(rewriting_.describe_variable(variable) +
                             " stands for a formula, but also decides where the model is defined");
        }
        check_finite(coefficient);
        next.coefficients[numbers[variable]] = coefficient;
      }
    }
    return dense;
  }

  Rewriting& rewriting_;
  Factors& factors_;
  std::vector<Use> uses_;
  std::vector<int> used_;
};

}  // namespace

OutcomeForm emit(Rewriting& rewriting) { return Emitter(rewriting).run(); }

}  // namespace nadir::recognition
