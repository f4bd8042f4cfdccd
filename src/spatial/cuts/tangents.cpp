#include <utility>

#include "lp/safe_sum.hpp"
#include "spatial/cuts/sources.hpp"

namespace nadir::spatial {
namespace {

class Tangents final : public CutSource {
 public:
  Tangents(Tape body, double sign, Affine limit) : body_(std::move(body)), sign_(sign), limit_(std::move(limit)) {}

  void separate(Cutter& cutter) const override {
    const std::span<const double> x = cutter.point();
    const double excess = sign_ * (body_.value(x, cutter.workspace) - limit_.value(x));
    if (!(excess > 0)) return;

    const std::span<const int> used = body_.variables();
    std::vector<Interval> at(used.back() + 1);
    for (const int j : used) at[j] = exactly(x[j]);
    std::vector<Interval> gradient(used.size());
    const Enclosure value = body_.enclose(at, gradient, cutter.workspace);
    if (value.defined != Defined::everywhere) return;

    // What is unsure in a slope is charged over the box, or as far out as safe bounds look.
    Affine cut = limit_;
    Interval offset = value.range - exactly(limit_.constant);
    for (std::size_t k = 0; k < used.size(); ++k) {
      const int j = used[k];
      const double slope = gradient[k].middle();
      const double horizon = lp::SafeSum::horizon * std::max(1.0, std::abs(x[j]));
      Interval away = cutter.box()[j] - at[j];
      if (!away.is_bounded()) away.intersect({-horizon, horizon});
      offset = offset + (gradient[k] - exactly(slope)) * away - slope * at[j];
      cut.terms.push_back({j, -slope});
    }
    cut.scale(sign_);
    cut.normalize();
    if (cut.is_finite()) cutter.offer(as_form(cut), signed_by(sign_, offset).lower, 0);
  }

 private:
  Tape body_;
  double sign_;
  Affine limit_;
};

}  // namespace

std::unique_ptr<CutSource> make_tangents(Tape body, double sign, Affine limit) {
  return std::make_unique<Tangents>(std::move(body), sign, std::move(limit));
}

}  // namespace nadir::spatial
