#pragma once

#include <cmath>
#include <initializer_list>
#include <span>
#include <vector>

#include "lp/linear_form.hpp"
#include "model/interval.hpp"

namespace nadir::outcome {

// All by outcome: the factors come first, then the results of the atoms.
using Point = std::span<const double>;
using Box = std::span<Interval>;
using ConstBox = std::span<const Interval>;

/// The side from which a relaxation holds an atom's result.
enum class Side { below, above };

inline double sign_of(Side side) { return side == Side::below ? 1 : -1; }

/// Takes rows `form >= side` that are true in spite of rounding. The first coefficient is that of the atom's result.
class CutSink {
 public:
  virtual ~CutSink() = default;
  virtual void add(lp::LinearForm form, double side) = 0;

  void offer(std::initializer_list<lp::Coefficient> form, double side) { add({form.begin(), form.size()}, side); }
};

/// An outcome whose range a relaxation is built from.
struct Lever {
  int variable = 0;
  int numerator = -1;  ///< Set if the variable is a ratio, whose exact range linear programs can find.
  int denominator = -1;
  bool branch = true;          ///< Whether splitting the range is of use, and not only shrinking it.
  bool split_at_zero = false;  ///< There is no relaxation until the sign is known.
  bool is_choice = false;      ///< The variable is a whole number that picks among cases, and no cut holds it.
};

/// One elementary step of the objective: result = f(inputs), where the inputs come earlier among the outcomes.
class Atom {
 public:
  explicit Atom(int result) : result_(result) {}
  virtual ~Atom() = default;

  [[nodiscard]] int result() const { return result_; }
  [[nodiscard]] virtual double value(Point z) const = 0;

  /// The size of the result for inputs of these sizes.
  [[nodiscard]] virtual double typical_size(Point sizes) const { return std::abs(value(sizes)); }

  // Interval propagation, forward and backward. Neither removes a point at which the atom holds.
  virtual void narrow_result(Box box) const = 0;
  virtual void narrow_inputs(Box box) const = 0;

  /// Adds the result's weight times f's slope between the two points to the weight of each input.
  virtual void spread_weight(Point relaxed, Point exact, std::span<double> weights) const = 0;

  /// Offers the cuts over `box` that are tightest near `z`.
  virtual void relax(ConstBox box, Point z, Side side, CutSink& cuts) const = 0;

  /// Appends the outcomes on whose ranges those cuts depend.
  virtual void list_levers(ConstBox box, Side side, std::vector<Lever>& levers) const = 0;

 private:
  int result_;
};

}  // namespace nadir::outcome
