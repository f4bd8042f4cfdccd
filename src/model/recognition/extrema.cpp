#include "model/recognition/extrema.hpp"

#include <algorithm>
#include <utility>

#include "model/recognition/errors.hpp"

namespace nadir::recognition {
namespace {

using Kind = Extremum::Kind;

constexpr std::size_t most_cross_pieces = 64;
constexpr std::size_t most_pieces = 100'000;

bool is_zero(const Signomial& signomial) { return signomial.is_constant() && signomial.affine.constant == 0; }

/// Every sum of one piece from each list: max(a, b) + max(c, d) = max(a + c, a + d, b + c, b + d).
std::vector<Signomial> cross_sums(const std::vector<Signomial>& left, std::vector<Signomial> right) {
  if (left.size() == 1 && is_zero(left[0])) return right;
  std::vector<Signomial> sums;
  for (const Signomial& first : left) {
    for (const Signomial& second : right) {
      Signomial& sum = sums.emplace_back(first);
      sum.add(second, 1);
      sum.normalize();
    }
  }
  return sums;
}

/// Leaves only the constant piece that can be chosen.
void merge_constants(std::vector<Signomial>& pieces, Kind kind) {
  const double sign = kind == Kind::largest ? 1 : -1;
  double best = -infinity;
  const auto removed = std::erase_if(pieces, [&](const Signomial& piece) {
    if (piece.is_constant()) best = std::max(best, sign * piece.affine.constant);
    return piece.is_constant();
  });
  if (removed > 0) pieces.push_back({.affine = {.constant = sign * best}});
}

}  // namespace

std::optional<std::vector<Signomial>> flatten(Formula formula, Kind kind) {
  std::vector<Signomial> pieces;
  pieces.push_back(std::move(formula.base));
  for (Choice& choice : formula.choices) {
    if (choice.kind != kind) return std::nullopt;
    if (pieces.size() > 1 && pieces.size() * choice.pieces.size() > most_cross_pieces) return std::nullopt;
    pieces = cross_sums(pieces, std::move(choice.pieces));
  }
  return pieces;
}

Formula extremum(Kind kind, std::vector<Formula> operands) {
  std::vector<Signomial> pieces;
  for (Formula& operand : operands) {
    auto more = flatten(std::move(operand), kind);
    if (!more) throw OutsideClass("the min, max and abs nested in it do not flatten into one");
    if (more->size() > pieces.size()) std::swap(pieces, *more);
    std::ranges::move(*more, std::back_inserter(pieces));
    if (pieces.size() > most_pieces) throw OutsideClass("it has too many pieces");
  }
  merge_constants(pieces, kind);
  if (pieces.size() == 1) return {std::move(pieces[0])};
  Formula result;
  result.choices.push_back({kind, std::move(pieces)});
  return result;
}

Formula absolute(Formula operand, const Factors& factors) {
  if (const auto inner = as_absolute(operand)) {
    operand.scale(inner->sign);
    return operand;
  }
  if (const int sign = range(operand, factors).weak_sign(); sign != 0) {
    operand.scale(sign);
    return operand;
  }
  std::vector<Formula> both(2, operand);
  both[1].scale(-1);
  return extremum(Kind::largest, std::move(both));
}

std::optional<Absolute> as_absolute(const Formula& formula) {
  if (!is_zero(formula.base) || formula.choices.size() != 1) return std::nullopt;
  const auto& [kind, pieces] = formula.choices[0];
  if (pieces.size() != 2) return std::nullopt;
  Signomial total = pieces[0];
  total.add(pieces[1], 1);
  total.normalize();
  if (!is_zero(total)) return std::nullopt;
  return Absolute{kind == Kind::largest ? 1.0 : -1.0, pieces[0]};
}

}  // namespace nadir::recognition
