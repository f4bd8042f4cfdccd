#include "model/recognition/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

namespace nadir {
namespace {

constexpr const char* linear_function = "linear function";

/// In the order in which a summary lists them.
enum class Shape { product, ratio, product_of_powers, power, linear, sum };

Shape shape_of(const Term& term) {
  const auto size = std::ssize(term.powers);
  const auto above = std::ranges::count(term.powers, 1, &FactorPower::power);
  const auto below = std::ranges::count(term.powers, -1, &FactorPower::power);
  if (above == size) return size == 1 ? Shape::linear : Shape::product;
  if (below == 1 && above + below == size && size <= 2) return Shape::ratio;
  return size == 1 ? Shape::power : Shape::product_of_powers;
}

std::string counted(Shape shape, int count) {
  const auto phrase = [count](std::string_view one, std::string_view many) {
    return count == 1 ? fmt::format("a {}", one) : fmt::format("{} {}", count, many);
  };
  switch (shape) {
    case Shape::product:
      return phrase("product", "products");
    case Shape::ratio:
      return phrase("ratio", "ratios");
    case Shape::product_of_powers:
      return phrase("product of powers", "products of powers");
    case Shape::power:
      return phrase("power", "powers");
    case Shape::linear:
      return phrase("linear term", "linear terms");
    case Shape::sum:
      break;
  }
  return phrase("sum", "sums");
}

std::vector<std::string> phrases(const std::map<Shape, int>& counts) {
  std::vector<std::string> result;
  result.reserve(counts.size());
  for (const auto& [shape, count] : counts) result.push_back(counted(shape, count));
  return result;
}

std::string listed(const std::vector<std::string>& items) {
  std::string text = items.front();
  for (std::size_t k = 1; k < items.size(); ++k) text += (k + 1 == items.size() ? " and " : ", ") + items[k];
  return text;
}

std::string summarize(const Extremum& extremum, Sense sense) {
  std::map<Shape, int> counts;
  for (const TermSum& piece : extremum.pieces) {
    if (piece.terms.size() > 1) {
      ++counts[Shape::sum];
    } else {
      ++counts[piece.terms.empty() ? Shape::linear : shape_of(piece.terms[0])];
    }
  }
  const bool is_largest = (extremum.kind == Extremum::Kind::largest) == (sense == Sense::minimize);
  return (is_largest ? "largest of " : "smallest of ") + listed(phrases(counts));
}

std::string summarize(const Term& term) {
  const Shape shape = shape_of(term);
  if (shape == Shape::linear) return linear_function;
  if (shape == Shape::ratio) return "one ratio";
  if (shape == Shape::power) return "power of one factor";
  return fmt::format("product of {} {}", term.powers.size(), shape == Shape::product ? "factors" : "powers");
}

std::string summarize_objective(const OutcomeForm& form, Sense sense) {
  std::vector<Term> terms = form.sum.terms;
  std::erase_if(terms, [](const Term& term) { return term.weight == 0; });
  if (terms.size() + form.extrema.size() == 0) return "constant";
  if (terms.size() + form.extrema.size() == 1) {
    return terms.empty() ? summarize(form.extrema[0], sense) : summarize(terms[0]);
  }

  std::map<Shape, int> counts;
  for (const Term& term : terms) ++counts[shape_of(term)];
  std::vector<std::string> parts = phrases(counts);
  if (form.extrema.size() == 1) parts.push_back("the " + summarize(form.extrema[0], sense));
  if (form.extrema.size() > 1) parts.push_back(fmt::format("{} min, max or abs terms", form.extrema.size()));
  return "sum of " + listed(parts);
}

std::string counted(std::ptrdiff_t count, std::string_view noun) {
  return count == 1 ? fmt::format("a {}", noun) : fmt::format("{} {}s", count, noun);
}

}  // namespace

std::string summarize(const OutcomeForm& form, Sense sense) {
  const auto rows_with = [&form](double sign) {
    return std::ranges::count_if(form.curved_rows,
                                 [sign](const CurvedRow& row) { return row.lifted_sign == sign && !row.is_kink; });
  };
  std::vector<std::string> lifts;
  if (rows_with(-1) > 0) lifts.push_back(counted(rows_with(-1), "convex part"));
  if (rows_with(1) > 0) lifts.push_back(counted(rows_with(1), "concave part"));

  std::string text = summarize_objective(form, sense);
  if (!lifts.empty() && text == linear_function) {
    text = sense == Sense::minimize ? "convex function" : "concave function";
  } else if (!lifts.empty()) {
    text += ", with " + listed(lifts);
  }
  if (rows_with(0) > 0) text += ", under " + counted(rows_with(0), "convex constraint");
  return text;
}

}  // namespace nadir
