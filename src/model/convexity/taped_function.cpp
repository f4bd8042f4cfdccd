#include "model/convexity/taped_function.hpp"

#include <utility>
#include <vector>

namespace nadir::convexity {
namespace {

class TapedFunction final : public ConvexFunction {
 public:
  explicit TapedFunction(Tape tape) : tape_(std::move(tape)) {}

  [[nodiscard]] std::span<const int> columns() const override { return tape_.variables(); }
  [[nodiscard]] double value(std::span<const double> x) const override { return tape_.value(x, workspace()); }

  double gradient(std::span<const double> x, std::span<double> gradient) const override {
    return tape_.gradient(x, gradient, workspace());
  }

  void add_hessian(std::span<const double> x, double weight, std::span<double> matrix) const override {
    tape_.add_hessian(x, weight, matrix, workspace());
  }

  /// A tangent is valid only at a point of the domain, so one that may lie outside encloses everything.
  Interval enclose(std::span<const double> x, std::span<Interval> gradient) const override {
    thread_local std::vector<Interval> point;
    point.resize(x.size());
    for (const int column : columns()) point[column] = {x[column], x[column]};
    const Enclosure result = tape_.enclose(point, gradient, workspace());
    return result.defined == Defined::everywhere ? result.range : Interval{};
  }

  [[nodiscard]] Interval range(std::span<const Interval> box) const override {
    return tape_.enclose(box, workspace()).range;
  }

 private:
  static Tape::Workspace& workspace() {
    thread_local Tape::Workspace scratch;
    return scratch;
  }

  Tape tape_;
};

}  // namespace

std::shared_ptr<const ConvexFunction> as_convex_function(Tape tape) {
  return std::make_shared<const TapedFunction>(std::move(tape));
}

}  // namespace nadir::convexity
