#pragma once

#include <array>
#include <string>
#include <vector>

#include "model/outcome_form.hpp"

namespace nadir::testing {

enum class Shape { products, long_product, powers, ratios, one_ratio, minimax, minimin, mixture, poles };
enum class Terrain { plain, degenerate, badly_scaled, open };

inline constexpr std::array every_shape{Shape::products, Shape::long_product, Shape::powers,
                                        Shape::ratios,   Shape::one_ratio,    Shape::minimax,
                                        Shape::minimin,  Shape::mixture,      Shape::poles};
inline constexpr std::array every_terrain{Terrain::plain, Terrain::degenerate, Terrain::badly_scaled, Terrain::open};

std::string name_of(Shape shape, Terrain terrain);

/// A problem in up to three variables. About one in eight has an empty region; in open terrain the region is unbounded.
struct TinyProblem {
  OutcomeForm plain;          ///< With numbers near 1, for brute force.
  OutcomeForm posed;          ///< The same problem for the solver, in other units if it is to be badly scaled.
  std::vector<double> units;  ///< x in `plain` = units * x in `posed`.
};

TinyProblem tiny_problem(Shape shape, Terrain terrain, unsigned seed);

/// A sum of products or ratios of signed factors, over dense rows in the unit cube.
OutcomeForm boxed_problem(int terms, double second_power, int rows, int columns, unsigned seed);

/// `count`, times the number in the environment variable NADIR_TEST_EFFORT if there is one.
unsigned seeds(unsigned count);

}  // namespace nadir::testing
