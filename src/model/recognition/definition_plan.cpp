#include "model/recognition/definition_plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

#include "model/recognition/errors.hpp"

namespace nadir::recognition {
namespace {

/// A definition can turn a linear equality into the next definition. This many rounds of that are followed.
constexpr int most_rounds = 16;

/// An equality that could define a variable.
struct Equality {
  int body;                    ///< Its place in the list of rows.
  std::set<int> variables;     ///< All that appear in it.
  std::map<int, int> costs{};  ///< For those that it could define.
  int least_cost = 0;
};

std::set<int> variables_in(const Sum& whole) {
  std::set<int> variables;
  for_each_sum(whole, [&variables](const Sum& sum) {
    for (const LinearTerm& term : sum.affine.terms) variables.insert(term.variable);
  });
  return variables;
}

/// The variables in which the row is linear, each with whether it multiplies something as t does in t*d.
std::map<int, bool> linear_variables(const Sum& row) {
  std::map<int, bool> inside_product;
  std::set<int> buried;
  for (const LinearTerm& term : row.affine.terms) inside_product[term.variable] = false;
  for (const NodeTerm& term : row.nodes) {
    const Node& node = *term.node.get();
    int previous = -1;
    for (const Sum& operand : node.operands()) {
      const bool is_multiplier = node.operation == Operation::product && operand.is_univariate() &&
                                 operand.affine.terms[0].variable != previous;
      if (is_multiplier) {
        previous = operand.affine.terms[0].variable;
        inside_product[previous] = true;
      } else {
        buried.merge(variables_in(operand));
      }
    }
  }
  for (const int variable : buried) inside_product.erase(variable);
  return inside_product;
}

class Planner {
 public:
  Planner(const ModelData& model, const std::vector<bool>& pinned, const Preference& preference)
      : model_(model),
        pinned_(pinned),
        preference_(preference),
        in_objective_(variables_in(model.objective().sum)),
        linear_rows_(model.linear_rows.rows_using(std::vector<bool>(model.variable_count(), true))),
        is_listed_(model.row_count()) {
    for (const RowBody& row : model.nonlinear_rows) list(row);
  }

  DefinitionPlan run() {
    for (int round = 0; round < most_rounds; ++round) {
      const std::vector<Match> matches = match();
      if (!list_linear_users(matches)) return plan(matches);
    }
    throw OutsideClass("its nonlinear equalities are tied to too long a chain of linear ones");
  }

 private:
  struct Match {
    int body;
    int variable;
  };

  void list(RowBody row) {
    is_listed_[row.position] = true;
    if (model_.is_equality(row.position)) {
      Equality equality{static_cast<int>(rows_.size()), variables_in(row.sum)};
      for (const auto& [variable, inside_product] : linear_variables(row.sum)) {
        if (pinned_[variable]) continue;
        const int amount = cost(variable, inside_product);
        equality.least_cost = equality.costs.empty() ? amount : std::min(equality.least_cost, amount);
        equality.costs[variable] = amount;
      }
      if (!equality.costs.empty()) equalities_.push_back(std::move(equality));
    }
    rows_.push_back(std::move(row));
  }

  [[nodiscard]] int cost(int variable, bool inside_product) const {
    const bool has_bounds = std::isfinite(model_.lower[variable]) || std::isfinite(model_.upper[variable]);
    return preference_.has_bounds * has_bounds + preference_.in_linear_rows * !linear_rows_[variable].empty() +
           preference_.not_in_objective * !in_objective_.contains(variable) +
           preference_.inside_product * inside_product;
  }

  /// An equality may define a variable that no other remaining equality uses. Peeling them off like that yields the
  /// last definition first, and can never close a cycle.
  [[nodiscard]] std::vector<Match> match() const {
    std::vector<std::set<int>> users(model_.variable_count());
    for (int k = 0; k < std::ssize(equalities_); ++k) {
      for (const int variable : equalities_[k].variables) users[variable].insert(k);
    }

    // An equality whose favourite is still in use waits, in the hope that it will be released. On a tie the later
    // variable wins, since people declare a variable after those that define it.
    std::priority_queue<std::tuple<int, int, int, int>> offers;
    const auto offer = [&](int variable) {
      if (users[variable].size() != 1) return;
      const int k = *users[variable].begin();
      if (const auto cost = equalities_[k].costs.find(variable); cost != equalities_[k].costs.end()) {
        offers.emplace(equalities_[k].least_cost - cost->second, -cost->second, variable, k);
      }
    };
    for (int variable = 0; variable < model_.variable_count(); ++variable) offer(variable);

    std::vector<Match> matches;
    while (!offers.empty()) {
      const auto [regret, merit, variable, k] = offers.top();
      offers.pop();
      if (users[variable].empty()) continue;
      matches.push_back({equalities_[k].body, variable});
      for (const int released : equalities_[k].variables) {
        users[released].erase(k);
        offer(released);
      }
    }
    std::ranges::reverse(matches);
    return matches;
  }

  /// A linear row that uses a defined variable is linear no more. Says whether there was a new one.
  bool list_linear_users(const std::vector<Match>& matches) {
    const std::size_t before = rows_.size();
    for (const Match& match : matches) {
      for (const int row : linear_rows_[match.variable]) {
        if (!is_listed_[row]) list({row, {.affine = model_.linear_rows.row(row)}});
      }
    }
    return rows_.size() > before;
  }

  DefinitionPlan plan(const std::vector<Match>& matches) {
    DefinitionPlan result;
    std::vector<bool> defines(rows_.size());
    for (const auto& [body, variable] : matches) {
      defines[body] = true;
      result.definitions.push_back({std::move(rows_[body]), variable});
    }
    for (std::size_t body = 0; body < rows_.size(); ++body) {
      if (!defines[body]) result.constraints.push_back(std::move(rows_[body]));
    }
    return result;
  }

  const ModelData& model_;
  const std::vector<bool>& pinned_;
  Preference preference_;
  std::set<int> in_objective_;
  std::vector<std::vector<int>> linear_rows_;
  std::vector<bool> is_listed_;
  std::vector<RowBody> rows_;
  std::vector<Equality> equalities_;
};

}  // namespace

DefinitionPlan plan_definitions(const ModelData& model, const std::vector<bool>& pinned, const Preference& preference) {
  const auto is_equality = [&model](const RowBody& row) { return model.is_equality(row.position); };
  if (std::ranges::none_of(model.nonlinear_rows, is_equality)) return {{}, model.nonlinear_rows};
  return Planner(model, pinned, preference).run();
}

}  // namespace nadir::recognition
