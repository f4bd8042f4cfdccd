#include "outcome/separator.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/simplex_task.hpp"

namespace nadir::outcome {

void Separator::seed(const Atom& atom, Side side, ConstBox box, Point z) {
  z_ = {};
  atom.relax(box, z, side, *this);
}

double Separator::separate(const Atom& atom, Side side, ConstBox box, Point z, Point scale, double least_shift) {
  z_ = z;
  scale_ = scale;
  least_shift_ = least_shift;
  largest_shift_ = 0;
  atom.relax(box, z, side, *this);
  return largest_shift_;
}

void Separator::add(lp::LinearForm form, double side) {
  // Past this, the squares that the simplex takes would overflow.
  const auto is_usable = [](double value) { return std::abs(value) < 1e150; };
  if (!is_usable(side) || !std::ranges::all_of(form, is_usable, &lp::Coefficient::value)) return;
  if (!z_.empty()) {
    const double violation = side - lp::value_of(form, z_);
    double size = 0;
    for (const auto [outcome, value] : form) size = std::max(size, std::abs(value) * scale_[outcome]);
    const double shift = violation / std::abs(form[0].value);
    if (!(violation > 2 * kernels::primal_tolerance * size && shift > least_shift_)) return;
    largest_shift_ = std::max(largest_shift_, shift);
  }
  cuts_.add(form, side);
}

}  // namespace nadir::outcome
