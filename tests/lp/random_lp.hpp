#pragma once

#include <random>
#include <vector>

#include "lp/engine.hpp"
#include "model/outcome_form.hpp"

namespace nadir::lp::testing {

/// Everything that one call of Engine::minimize depends on.
struct Lp {
  Polyhedron region;
  std::vector<AffineFactor> factors;
  Master master;
  std::vector<Coefficient> goal;
};

struct Shape {
  int rows;
  int columns;
  int factors;
  int auxiliaries;
  double density = 0.8;
  double openness = 0.3;  ///< The chance that an end of a variable's range is infinite.
  double hostility = 0;   ///< The chance that a constraint cuts off the point that all the others hold at.
};

/// Draws LPs of small integers around an integer point, the anchor. Many constraints pass through it, and some are
/// equations, so degeneracy is the rule.
class RandomLps {
 public:
  explicit RandomLps(unsigned seed) : engine_(seed) {}

  Lp draw(const Shape& shape);

  // New parts for the LP that was drawn last.
  std::vector<Interval> box();
  Cuts cuts(int count);
  std::vector<Coefficient> form();

  /// The same LP with its rows, columns and outcomes in units that differ by up to 2^spread either way. It has exactly
  /// the same optimum.
  Lp in_odd_units(const Lp& lp, int spread);

  int integer(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  bool chance(double probability) { return integer(0, 9999) < probability * 10000; }

 private:
  std::vector<double> coefficients(double density);
  Interval range_around(double value, double openness);

  std::mt19937 engine_;
  Shape shape_{};
  std::vector<double> anchor_outcomes_;
};

}  // namespace nadir::lp::testing
