// The largest and the smallest of several outcomes. The objective rises with both, so only the side below is relaxed.

#include <algorithm>
#include <cmath>
#include <utility>

#include <nadir/variable.hpp>

#include "outcome/atoms/atoms.hpp"

namespace nadir::outcome {
namespace {

class Largest final : public Atom {
 public:
  Largest(int result, std::vector<int> pieces) : Atom(result), pieces_(std::move(pieces)) {}

  [[nodiscard]] double value(Point z) const override {
    return z[std::ranges::max(pieces_, {}, [&](int piece) { return z[piece]; })];
  }

  void narrow_result(Box box) const override {
    Interval range{-infinity, -infinity};
    for (const int piece : pieces_)
      range = {std::max(range.lower, box[piece].lower), std::max(range.upper, box[piece].upper)};
    box[result()].intersect(range);
  }

  void narrow_inputs(Box box) const override {
    for (const int piece : pieces_) box[piece].intersect({-infinity, box[result()].upper});
  }

  void spread_weight(Point relaxed, Point exact, std::span<double> weights) const override {
    for (const int piece : pieces_) {
      if (!(exact[piece] < relaxed[result()])) weights[piece] += weights[result()];
    }
  }

  void relax(ConstBox, Point, Side, CutSink& cuts) const override {
    for (const int piece : pieces_) cuts.offer({{result(), 1}, {piece, -1}}, 0);
  }

  void list_levers(ConstBox, Side, std::vector<Lever>&) const override {}

 private:
  std::vector<int> pieces_;
};

class Smallest final : public Atom {
 public:
  Smallest(int result, std::vector<int> pieces, int choice)
      : Atom(result), pieces_(std::move(pieces)), choice_(choice) {}

  [[nodiscard]] double value(Point z) const override {
    return z[std::ranges::min(pieces_, {}, [&](int piece) { return z[piece]; })];
  }

  void narrow_result(Box box) const override {
    Interval& range = box[result()];
    for (const int piece : pieces_) range.intersect({-infinity, box[piece].upper});
    Interval candidates = Interval::empty();
    double least = infinity;
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      const auto index = static_cast<double>(k);
      if (!box[choice_].contains(index) || box[pieces_[k]].lower > range.upper) continue;
      candidates = hull(candidates, {index, index});
      least = std::min(least, box[pieces_[k]].lower);
    }
    box[choice_] = candidates;
    range.intersect(candidates.is_empty() ? candidates : Interval{least, infinity});
  }

  void narrow_inputs(Box box) const override {
    for (const int piece : pieces_) box[piece].intersect({box[result()].lower, infinity});
    if (is_chosen(box)) box[chosen(box)].intersect(box[result()]);
  }

  void spread_weight(Point relaxed, Point, std::span<double> weights) const override {
    weights[pieces_[std::clamp<long>(std::lround(relaxed[choice_]), 0, std::ssize(pieces_) - 1)]] += weights[result()];
  }

  void relax(ConstBox box, Point, Side, CutSink& cuts) const override {
    if (is_chosen(box)) cuts.offer({{result(), 1}, {chosen(box), -1}}, 0);
  }

  void list_levers(ConstBox box, Side, std::vector<Lever>& levers) const override {
    if (!is_chosen(box)) levers.push_back({.variable = choice_, .is_choice = true});
  }

 private:
  [[nodiscard]] bool is_chosen(ConstBox box) const { return box[choice_].width() == 0; }
  [[nodiscard]] int chosen(ConstBox box) const { return pieces_[static_cast<int>(box[choice_].lower)]; }

  std::vector<int> pieces_;
  int choice_;
};

}  // namespace

AtomPointer make_largest(int result, std::vector<int> pieces) {
  return std::make_unique<Largest>(result, std::move(pieces));
}

AtomPointer make_smallest(int result, std::vector<int> pieces, int choice) {
  return std::make_unique<Smallest>(result, std::move(pieces), choice);
}

}  // namespace nadir::outcome
