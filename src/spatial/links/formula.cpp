#include <utility>

#include "spatial/links/link.hpp"
#include "spatial/links/mean_value.hpp"

namespace nadir::spatial {
namespace {

class Formula final : public Link {
 public:
  explicit Formula(Tape tape) : Link({tape.variables().begin(), tape.variables().end()}), tape_(std::move(tape)) {}

  double value(std::span<const double> point, Tape::Workspace& workspace) const override {
    return tape_.value(point, workspace);
  }
  Interval image(Box box, Tape::Workspace& workspace) const override { return tape_.enclose(box, workspace).range; }
  [[nodiscard]] Interval preimage(int, Box) const override { return {}; }
  [[nodiscard]] Interval slope(int, Box) const override { return {}; }

  void separate(double sign, Cutter& cutter) const override {
    const auto [form, offset] = mean_value_form(tape_, cutter.box(), cutter.workspace);
    std::vector<lp::Coefficient> cut{{result, sign}};
    for (const auto [j, rate] : form) cut.push_back({j, -sign * rate});
    cutter.offer(cut, signed_by(sign, offset).lower, 0);
  }

 private:
  Tape tape_;
};

}  // namespace

std::unique_ptr<Link> make_formula_link(Tape tape) { return std::make_unique<Formula>(std::move(tape)); }

}  // namespace nadir::spatial
