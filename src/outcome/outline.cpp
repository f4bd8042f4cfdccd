#include "outcome/outline.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {
namespace {

class OutlineEngine final : public lp::Engine {
 public:
  OutlineEngine(const Outline& outline, const Control& control)
      : outline_(outline), master_(lp::make_dense_engine(lp::no_region(), control)) {}

  void load(std::span<const Interval> box, std::span<const double> scale, const lp::WarmStart& start,
            kernels::Backend& backend) override {
    scale_.assign(scale.begin(), scale.end());
    master_->load(box, scale, start, backend);
  }

  [[nodiscard]] lp::WarmStart save() const override { return master_->save(); }
  [[nodiscard]] lp::WarmStart start_from(const lp::BasisGuess&) const override { return {}; }
  void set_box(std::span<const Interval> box) override { master_->set_box(box); }
  void add_cuts(const lp::Cuts& cuts) override { master_->add_cuts(cuts); }
  void shed() override { master_->shed(); }
  [[nodiscard]] std::vector<double> point() const override { return {}; }
  [[nodiscard]] std::vector<double> direction() const override { return {}; }
  [[nodiscard]] std::int64_t iterations() const override { return master_->iterations(); }

  const lp::Solution& minimize(lp::LinearForm goal, lp::Shortcuts shortcuts) override {
    constexpr int round_limit = 100;
    for (int round = 0;; ++round) {
      const lp::Solution& solution = master_->minimize(goal, shortcuts);
      const Plane* const plane = round < round_limit ? most_wanted(solution) : nullptr;
      if (plane == nullptr) return solution;
      cut_.clear();
      cut_.add(plane->support.weights, plane->support.side);
      master_->add_cuts(cut_);
    }
  }

 private:
  /// The plane that the solution's point lies farthest behind, or else the one that its ray runs into most steeply.
  [[nodiscard]] const Plane* most_wanted(const lp::Solution& solution) const {
    const bool is_ray = solution.status == lp::LpStatus::unbounded;
    if (solution.status != lp::LpStatus::optimal && !is_ray) return nullptr;
    const auto violated = outline_.least_at(solution.outcomes, [&](const Plane& plane, double violation) {
      return violation > 0 ? -depth_behind(plane.support, solution.outcomes, scale_) : 0;
    });
    if (-violated.score > least_depth) return violated.plane;
    if (!is_ray) return nullptr;
    const auto blocking = outline_.least([&](const Plane& plane) {
      return -depth_behind({plane.support.weights, 0}, solution.ray, scale_);
    });
    return -blocking.score > least_depth ? blocking.plane : nullptr;
  }

  const Outline& outline_;
  std::unique_ptr<lp::Engine> master_;
  std::vector<double> scale_;
  lp::Cuts cut_;
};

}  // namespace

double depth_behind(const lp::Support& support, std::span<const double> z, std::span<const double> scale) {
  const double violation = support.side - lp::value_of(support.weights, z);
  if (!(violation > 0)) return 0;
  double size = 0;
  for (const auto [factor, weight] : support.weights) size = std::max(size, std::abs(weight) * scale[factor]);
  return size > 0 ? violation / size : 0;
}

std::unique_ptr<lp::Engine> make_outline_engine(const Outline& outline, const Control& control) {
  return std::make_unique<OutlineEngine>(outline, control);
}

}  // namespace nadir::outcome
