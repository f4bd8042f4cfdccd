// The algebraic Riccati equation by structure-preserving doubling (Chu, Fan and Lin, 2005). With G = H = 0, the same
// iteration tests a matrix for stability, so no eigenvalues are needed.

#include <array>
#include <utility>

#include "dynamic/riccati/riccati.hpp"

namespace nadir::dynamic {
namespace {

constexpr double cost_accuracy = 1e-6;  // as `relative_change` measures it

/// Multiples of the middle rate. There are several, since a shift fails if it is too near an eigenvalue of A.
constexpr std::array shift_factors{1.7, 4.3, 11.0};

/// The geometric mean of the fastest and the slowest rate of the Hamiltonian matrix, with which the Cayley transform
/// keeps both ends of the spectrum equally far from the unit circle. Zero if the matrix is singular.
double middle_rate(const Dense& a, const Dense& g, const Dense& h) {
  const int n = a.rows;
  Dense hamiltonian(2 * n, 2 * n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      hamiltonian(i, j) = a(i, j);
      hamiltonian(i, n + j) = -g(i, j);
      hamiltonian(n + i, j) = -h(i, j);
      hamiltonian(n + i, n + j) = -a(j, i);
    }
  }
  const std::optional<Dense> reversed = inverse(hamiltonian);
  return reversed ? std::sqrt(fastest_rate(hamiltonian)) / std::sqrt(fastest_rate(*reversed)) : 0;
}

/// The stabilizing solution of A'P + P A - P G P + H = 0. After a Cayley transform, each round doubles the horizon.
std::optional<Dense> double_horizon(const Dense& system, Dense g, Dense h, double shift) {
  constexpr int most_rounds = 48;
  constexpr double decayed = 1e-12;
  const Dense identity = Dense::diagonal(system.rows, 1);
  const Dense shifted = system - shift * identity;
  const std::optional<Dense> resolvent = inverse(shifted);
  const std::optional<Dense> w = resolvent ? inverse(shifted + g * transposed(*resolvent) * h) : std::nullopt;
  if (!w) return std::nullopt;

  Dense a = identity + 2 * shift * *w;
  g = 2 * shift * (*resolvent * g * transposed(*w));
  h = 2 * shift * (transposed(*w) * h * *resolvent);
  for (int round = 0; round < most_rounds; ++round) {
    if (row_norm(a) < decayed) return h;
    const std::optional<Dense> coupling = inverse(identity + g * h);
    if (!coupling) break;
    const Dense step = *coupling * a;
    g = symmetric_part(g + a * *coupling * g * transposed(a));
    h = symmetric_part(h + transposed(a) * h * step);
    a = a * step;
  }
  return std::nullopt;
}

/// The error of P solves an equation of the same kind, which converges only if the closed loop ends up stable. Returns
/// P if the corrections become small in every entry.
std::optional<Dense> corrected(const Plant& plant, Dense p, double shift) {
  constexpr int most_corrections = 10;
  constexpr double rounding = 1e-15;
  double change = infinity;
  for (int round = 0; round < most_corrections && change > rounding; ++round) {
    const std::optional<Dense> error = double_horizon(plant.closed_loop(p), plant.g, plant.residual(p), shift);
    if (!error) return std::nullopt;
    p = p + symmetric_part(*error);
    const double before = std::exchange(change, relative_change(*error, p, Vector(p.rows, rounding * row_norm(p))));
    if (change <= cost_accuracy && change > before / 2) break;
  }
  return change <= cost_accuracy ? std::optional(std::move(p)) : std::nullopt;
}

std::optional<Dense> plain_cost(const Plant& plant) {
  const double rate = middle_rate(plant.a, plant.g, plant.q);
  for (const double factor : shift_factors) {
    std::optional<Dense> p = double_horizon(plant.a, plant.g, plant.q, factor * rate);
    if (p) p = corrected(plant, symmetric_part(*p), factor * rate);
    if (p) return p;
  }
  return std::nullopt;
}

/// The matrix of a quadratic form in x, for the z with x = map z.
Dense congruent(const Dense& form, const Dense& map) { return symmetric_part(transposed(map) * form * map); }

/// The plant in the coordinates z = into x.
struct Frame {
  Plant plant;
  Dense into;
  Dense back;

  /// Goes on to the coordinates in which a positive definite P is the identity.
  bool even_out(Dense p) {
    if (!algebra::factor_cholesky(p)) return false;
    for (int i = 0; i < p.rows; ++i) std::ranges::fill(p.row(i).subspan(i + 1), 0);
    const Dense root = transposed(p);
    const std::optional<Dense> undo = inverse(root);
    if (!undo) return false;
    plant = {root * plant.a * *undo, root * plant.b, congruent(plant.q, *undo), plant.steering * p, {}};
    plant.g = symmetric_part(plant.b * plant.steering);
    into = root * into;
    back = back * *undo;
    return true;
  }
};

/// Few controls for many growing modes spread the eigenvalues of P too far for doubling, but where P is the identity
/// the equation is tame. The way there is by plants with a weak extra control and weight on each state, which keep the
/// spread of each one's P near 1 / `help`.
std::optional<Dense> framed_cost(const Plant& plant, double help) {
  constexpr int rounds = 4;
  const Dense identity = Dense::diagonal(plant.a.rows, 1);
  Frame frame{plant, identity, identity};
  double shift = 0;
  for (int round = 0; round < rounds; ++round) {
    const Plant& now = frame.plant;
    const Dense extra = help * row_norm(now.g) * identity;
    const Dense g = now.g + extra;
    const Dense q = now.q + extra;
    shift = shift_factors[0] * middle_rate(now.a, g, q);
    const std::optional<Dense> rough = double_horizon(now.a, g, q, shift);
    if (!rough || !frame.even_out(*rough)) return std::nullopt;
  }
  const std::optional<Dense> even = corrected(frame.plant, identity, shift);
  if (!even) return std::nullopt;

  // In the plant's own coordinates, the rounding of P's large entries may drown its small eigenvalues.
  constexpr double most_loss = 1e-2;
  const Dense p = congruent(*even, frame.into);
  const Dense rounded = congruent(p, frame.back);
  if (relative_change(rounded - *even, *even, Vector(p.rows)) > most_loss) return std::nullopt;
  return is_stable(frame.plant.closed_loop(rounded)) ? std::optional(p) : std::nullopt;
}

/// The power of two by which a larger unit for state i evens out its row and its column of the Hamiltonian matrix.
double balancing_factor(const Plant& plant, int i) {
  double growing = 0;
  double shrinking = 0;
  for (int k = 0; k < plant.a.rows; ++k) {
    growing += std::abs(plant.q(k, i)) + (k == i ? 0 : std::abs(plant.a(k, i)));
    shrinking += std::abs(plant.g(i, k)) + (k == i ? 0 : std::abs(plant.a(i, k)));
  }
  // The diagonals of Q and G change by its square.
  return std::isnormal(growing) && std::isnormal(shrinking)
             ? std::ldexp(1.0, (std::ilogb(shrinking) - std::ilogb(growing)) / 4)
             : 1;
}

void scale_column(Dense& matrix, int j, double factor) {
  for (int i = 0; i < matrix.rows; ++i) matrix(i, j) *= factor;
}

}  // namespace

Balanced::Balanced(Plant original) : plant(std::move(original)), units(plant.a.rows, 1) {
  constexpr int most_rounds = 50;
  Vector before;
  for (int round = 0; round < most_rounds && before != units; ++round) {
    before = units;
    for (int i = 0; i < plant.a.rows; ++i) {
      const double factor = balancing_factor(plant, i);
      units[i] *= factor;
      for (Dense* matrix : {&plant.a, &plant.b, &plant.g}) algebra::scale(matrix->row(i), 1 / factor);
      for (Dense* matrix : {&plant.g, &plant.steering}) scale_column(*matrix, i, 1 / factor);
      for (Dense* matrix : {&plant.a, &plant.q}) scale_column(*matrix, i, factor);
      algebra::scale(plant.q.row(i), factor);
    }
  }
}

Dense Balanced::restored(Dense p) const {
  for (int i = 0; i < p.rows; ++i) {
    algebra::scale(p.row(i), 1 / units[i]);
    scale_column(p, i, 1 / units[i]);
  }
  return p;
}

bool is_stable(const Dense& a) {
  const Dense zero(a.rows, a.rows);
  return double_horizon(a, zero, zero, middle_rate(a, zero, zero)).has_value();
}

std::optional<Dense> steady_cost(const Plant& plant) {
  if (auto p = plain_cost(plant)) return p;
  // Other frames round in other ways, which shows whether the equation amplifies that.
  const std::optional<Dense> p = framed_cost(plant, 1e-6);
  const std::optional<Dense> second = p ? framed_cost(plant, 1e-5) : std::nullopt;
  return second && relative_change(*second - *p, *p, Vector(p->rows)) <= cost_accuracy ? p : std::nullopt;
}

}  // namespace nadir::dynamic
