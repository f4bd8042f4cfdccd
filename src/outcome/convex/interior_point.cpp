// The variables v are the System's scaled columns and one more, the gap, which only some programs use. Inequalities
// c(v) <= 0 have slacks s and multipliers z; bounds hold strictly at all times, so that the curved rows stay defined.

#include "outcome/convex/interior_point.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace nadir::outcome {
namespace {

using Vector = Eigen::VectorXd;
using Array = Eigen::ArrayXd;
using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

constexpr double tolerance = 1e-10;
constexpr int iteration_limit = 80;

/// Equations enter the Newton matrix with this weight, as in the method of multipliers.
constexpr double equation_weight = 1e9;

/// sign * (a row of the System, or a column) <= sign * side.
struct Limit {
  int index;
  double sign;
  double side;
};

/// The other kinks have a piece for each of their cases.
bool is_norm(const CurvedRow& row) { return row.is_kink && row.pieces.size() == 1; }

/// The longest step, up to 1, that leaves `share` of the way to zero untaken.
double step_length(const Array& values, const Array& changes, double share) {
  if (values.size() == 0) return 1;
  return 1 / std::max(1.0, (-changes / values).maxCoeff() / share);
}

}  // namespace

std::vector<const ConvexFunction*> pieces_of(const OutcomeForm& form) {
  std::vector<const ConvexFunction*> pieces;
  for (const CurvedRow& row : form.curved_rows) {
    for (const auto& piece : row.pieces) pieces.push_back(piece.get());
  }
  return pieces;
}

class InteriorPoint::Solver {
 public:
  explicit Solver(const Problem& problem)
      : problem_(problem), system_(problem.system), curved_(pieces_of(problem.form)), gap_(system_.columns()) {
    list_limits();
    find_start();
    scale_curved_rows();
  }

  const ConvexSolution& minimize(lp::LinearForm weights) {
    set_up(0, 0);
    for (const auto [factor, weight] : weights) cost_ += weight * system_.row_scale[factor] * system_row(factor);
    const double unit = lp::power_of_two_above(cost_.lpNorm<Eigen::Infinity>());
    cost_ /= unit;
    run(unit);
    for (const auto [factor, weight] : weights) solution_.weights[factor] += weight;
    return solution_;
  }

  const ConvexSolution& approach(Point target, Point units) {
    set_up(2 * system_.factors, 0);
    cost_[gap_] = 1;
    const auto first = std::ssize(row_limits_);
    for (int k = 0; k < 2 * system_.factors; ++k) {
      const int f = k / 2;
      const double gain = (k % 2 == 0 ? 1 : -1) / units[f];
      jacobian_.row(first + k) = gain * system_.row_scale[f] * system_row(f);
      jacobian_(first + k, gap_) = -1;
      sides_[first + k] = gain * (target[f] - system_.constants[f]);
    }
    run(1);
    for (int f = 0; f < system_.factors; ++f)
      solution_.weights[f] = (z_[first + 2 * f] - z_[first + 2 * f + 1]) / units[f];
    return solution_;
  }

  const ConvexSolution& find_interior() {
    set_up(1, 1);
    cost_[gap_] = 1;
    jacobian_(std::ssize(row_limits_), gap_) = -1;
    sides_[std::ssize(row_limits_)] = 1;
    run(1);
    return solution_;
  }

 private:
  struct Step {
    Vector v;
    Array s, z;
    Vector y;
  };

  // The inequalities are the linear rows, the curved ones, and the bounds. The first two kinds are in the Jacobian.
  [[nodiscard]] Eigen::Index linear_count() const { return sides_.size(); }
  [[nodiscard]] Eigen::Index row_count() const { return jacobian_.rows(); }
  [[nodiscard]] Eigen::Index bound_count() const { return std::ssize(bounds_); }

  [[nodiscard]] Vector system_row(int row) const {
    Vector entries = Vector::Zero(gap_ + 1);
    system_.by_row.for_each_in_row(row, [&](int column, double entry) { entries[column] = entry; });
    return entries;
  }

  void list_limits() {
    const auto add = [](std::vector<Limit>& limits, int index, Interval range) {
      if (std::isfinite(range.lower)) limits.push_back({index, -1, range.lower});
      if (std::isfinite(range.upper)) limits.push_back({index, 1, range.upper});
    };
    for (int row = system_.factors; row < system_.rows(); ++row) {
      if (system_.row_bounds[row].width() == 0) {
        equation_rows_.push_back(row);
      } else if (row != system_.surrogate) {
        add(row_limits_, row, system_.row_bounds[row]);
      }
    }
    for (int j = 0; j < gap_; ++j) {
      if (system_.column_bounds[j].width() > 0) add(bounds_, j, system_.column_bounds[j]);
    }
    equations_.resize(std::ssize(equation_rows_), gap_ + 1);
    equation_sides_.resize(equations_.rows());
    for (Eigen::Index k = 0; k < equations_.rows(); ++k) {
      equations_.row(k) = system_row(equation_rows_[k]);
      equation_sides_[k] = system_.row_bounds[equation_rows_[k]].lower;
    }
  }

  /// Inside the bounds, and with each lifted column near its function.
  void find_start() {
    const auto inside = [](Interval range, double wanted, double share) {
      const double margin = share * std::min(range.width() / 4, std::max(1.0, std::abs(range.clamp(wanted)) / 8));
      return Interval{range.lower + margin, range.upper - margin}.clamp(wanted);
    };
    // The middle of the box may lie outside a function's domain, as for log(1 - x - y). A corner often does not.
    const auto has_value = [this](const CurvedRow& row) { return std::isfinite(row.function->value(solution_.x)); };
    start_ = Vector::Zero(gap_ + 1);
    for (const double share : {1.0, 1e-1, 1e-2, 1e-3, 1e-5}) {
      for (int j = 0; j < gap_; ++j) {
        const Interval reach = system_.reach[j];
        start_[j] = inside(reach.width() > 1e-6 ? reach : system_.column_bounds[j], 0, share);
      }
      unscale(start_);
      if (std::ranges::all_of(problem_.form.curved_rows, has_value)) break;
    }
    Vector tight = start_;
    for (const CurvedRow& row : problem_.form.curved_rows) {
      const int j = row.lifted_column;
      const double value = row.function->value(solution_.x);
      if (j >= 0 && std::isfinite(value)) tight[j] -= row.lifted_sign * value / system_.column_scale[j];
    }

    // A kink's column that keeps well off its bounds may leave the domain of a piece, as in log(1 - abs(x)).
    const auto is_defined = [this](const ConvexFunction* piece) { return std::isfinite(piece->value(solution_.x)); };
    for (const double share : {1.0, 1e-1, 1e-2, 1e-4, 1e-6}) {
      for (const CurvedRow& row : problem_.form.curved_rows) {
        if (const int j = row.lifted_column; j >= 0) start_[j] = inside(system_.column_bounds[j], tight[j], share);
      }
      unscale(start_);
      if (std::ranges::all_of(curved_, is_defined)) break;
    }
  }

  void scale_curved_rows() {
    unscale(start_);
    for (const ConvexFunction* function : curved_) {
      const std::span<const int> columns = function->columns();
      gradient_.resize(columns.size());
      function->gradient(solution_.x, gradient_);
      double steepest = 0;
      for (std::size_t k = 0; k < columns.size(); ++k) {
        steepest = std::max(steepest, std::abs(gradient_[k]) * system_.column_scale[columns[k]]);
      }
      curved_scales_.push_back(std::isnormal(steepest) && steepest > 1 ? 1 / steepest : 1);
    }
  }

  void unscale(const Vector& v) {
    solution_.x.resize(gap_);
    for (int j = 0; j < gap_; ++j) solution_.x[j] = v[j] * system_.column_scale[j];
  }

  /// `elasticity` is the gap's share in the curved rows.
  void set_up(int extra_rows, double elasticity) {
    elasticity_ = elasticity;
    uses_gap_ = extra_rows > 0;
    cost_ = Vector::Zero(gap_ + 1);
    sides_.resize(std::ssize(row_limits_) + extra_rows);
    jacobian_ = Rows::Zero(linear_count() + std::ssize(curved_), gap_ + 1);
    for (Eigen::Index k = 0; k < std::ssize(row_limits_); ++k) {
      const auto [row, sign, side] = row_limits_[k];
      jacobian_.row(k) = sign * system_row(row);
      sides_[k] = sign * side;
    }
  }

  /// The values of all the inequalities. It also renews the curved rows of the Jacobian.
  Array evaluate(const Vector& v) {
    Array values(row_count() + bound_count());
    values.head(linear_count()) = jacobian_.topRows(linear_count()) * v - sides_;
    unscale(v);
    for (Eigen::Index k = 0; k < std::ssize(curved_); ++k) {
      const ConvexFunction& function = *curved_[k];
      const std::span<const int> columns = function.columns();
      gradient_.resize(columns.size());
      auto row = jacobian_.row(linear_count() + k);
      values[linear_count() + k] =
          curved_scales_[k] * function.gradient(solution_.x, gradient_) - elasticity_ * v[gap_];
      for (std::size_t c = 0; c < columns.size(); ++c)
        row[columns[c]] = curved_scales_[k] * gradient_[c] * system_.column_scale[columns[c]];
      row[gap_] = -elasticity_;
    }
    for (Eigen::Index k = 0; k < bound_count(); ++k)
      values[row_count() + k] = bounds_[k].sign * (v[bounds_[k].index] - bounds_[k].side);
    return values;
  }

  /// The sum of the inequalities' gradients with these weights.
  [[nodiscard]] Vector combine(const Array& weights) const {
    Vector sum = jacobian_.transpose() * weights.head(row_count()).matrix();
    for (Eigen::Index k = 0; k < bound_count(); ++k)
      sum[bounds_[k].index] += bounds_[k].sign * weights[row_count() + k];
    return sum;
  }

  [[nodiscard]] bool is_fixed(int j) const { return j == gap_ ? !uses_gap_ : system_.column_bounds[j].width() == 0; }

  bool factorize() {
    const auto scales = Eigen::Map<const Vector>(system_.column_scale.data(), gap_).asDiagonal();
    hessian_.assign(static_cast<std::size_t>(gap_) * gap_, 0);
    for (Eigen::Index k = 0; k < std::ssize(curved_); ++k) {
      curved_[k]->add_hessian(solution_.x, z_[linear_count() + k] * curved_scales_[k], hessian_);
    }
    newton_.setZero(gap_ + 1, gap_ + 1);
    newton_.topLeftCorner(gap_, gap_) = scales * Eigen::Map<Eigen::MatrixXd>(hessian_.data(), gap_, gap_) * scales;
    const Array ratios = z_ / s_;
    weighted_.resize(gap_ + 1, row_count() + equations_.rows());
    weighted_ << jacobian_.transpose() * ratios.head(row_count()).sqrt().matrix().asDiagonal(),
        std::sqrt(equation_weight) * equations_.transpose();
    newton_.selfadjointView<Eigen::Lower>().rankUpdate(weighted_);
    for (Eigen::Index k = 0; k < bound_count(); ++k)
      newton_(bounds_[k].index, bounds_[k].index) += ratios[row_count() + k];
    for (int j = 0; j <= gap_; ++j) newton_(j, j) += is_fixed(j) ? 1e100 : 1e-12;

    for (double damping = 1e-15; damping < 1e-6; damping *= 100) {
      newton_.diagonal() *= 1 + damping;
      if (cholesky_.compute(newton_).info() == Eigen::Success) return true;
    }
    return false;
  }

  /// Newton's step toward s * z = `products`.
  [[nodiscard]] Step solve_for(const Array& products) const {
    const Array pushed = (products + z_ * (values_ + s_)) / s_;
    const Vector mismatch = equations_ * v_ - equation_sides_;
    Step step;
    step.v = cholesky_.solve(-cost_ - combine(pushed) - equations_.transpose() * (y_ + equation_weight * mismatch));
    Array change(s_.size());
    change.head(row_count()) = jacobian_ * step.v;
    for (Eigen::Index k = 0; k < bound_count(); ++k)
      change[row_count() + k] = bounds_[k].sign * step.v[bounds_[k].index];
    step.s = -values_ - s_ - change;
    step.z = pushed + z_ * change / s_ - z_;
    step.y = equation_weight * (equations_ * step.v + mismatch);
    return step;
  }

  [[nodiscard]] double mean_product() const { return s_.size() == 0 ? 0 : (s_ * z_).mean(); }

  [[nodiscard]] double error() const {
    Vector stationarity = cost_ + combine(z_) + equations_.transpose() * y_;
    for (int j = 0; j <= gap_; ++j) stationarity[j] = is_fixed(j) ? 0 : stationarity[j];
    const double size = 1 + v_.lpNorm<Eigen::Infinity>();
    const double infeasibility = std::max((values_ + s_).matrix().lpNorm<Eigen::Infinity>(),
                                          (equations_ * v_ - equation_sides_).lpNorm<Eigen::Infinity>());
    return std::max({stationarity.lpNorm<Eigen::Infinity>(), infeasibility / size,
                     (s_ * z_).sum() / (1 + std::abs(cost_.dot(v_))) / 10});
  }

  /// Shortens the step until the curved rows are defined, and have not bent away by much more than they were violated.
  bool take(const Step& step, double length) {
    const auto count = std::ssize(curved_);
    const Array allowed =
        2 * (values_ + s_).segment(linear_count(), count).abs() + 10 * s_.segment(linear_count(), count) + tolerance;
    for (int attempt = 0; attempt < 30; ++attempt, length /= 2) {
      const Array values = evaluate(v_ + length * step.v);
      const Array slacks = s_ + length * step.s;
      if (!((values + slacks).segment(linear_count(), count) <= allowed).all() ||
          !jacobian_.bottomRows(count).allFinite())
        continue;
      v_ += length * step.v;
      z_ += length * step.z;
      y_ += length * step.y;
      s_ = slacks;
      values_ = values;
      return true;
    }
    return false;
  }

  bool iterate() {
    if (!factorize()) return false;
    const Step affine = solve_for(Array::Zero(s_.size()));
    const double reach = std::min(step_length(s_, affine.s, 1), step_length(z_, affine.z, 1));
    const double mean = mean_product();
    const double predicted = s_.size() == 0 ? 0 : ((s_ + reach * affine.s) * (z_ + reach * affine.z)).mean();
    double wanted = mean > 0 ? mean * std::max(std::pow(predicted / mean, 3), 1e-3) : 0;
    // At the tip of a norm's cone Newton's method works only near the central path, so the products wait for the rest.
    if (has_norms_) wanted = std::max(wanted, std::min(mean, error() / 10 / static_cast<double>(s_.size())));
    const Step step = solve_for(wanted - reach * affine.s * affine.z);
    constexpr double share = 0.995;
    return step.v.allFinite() && take(step, std::min(step_length(s_, step.s, share), step_length(z_, step.z, share)));
  }

  void run(double unit) {
    v_ = start_;
    values_ = evaluate(v_);
    if (uses_gap_) {
      v_[gap_] =
          1 + std::max(0.0, values_.segment(std::ssize(row_limits_), row_count() - std::ssize(row_limits_)).maxCoeff());
      values_ = evaluate(v_);
    }
    s_ = values_.abs();
    s_.head(row_count()) = s_.head(row_count()).max(1);
    z_ = s_.inverse();
    y_ = Vector::Zero(equations_.rows());

    // Rounding errors can spoil the last steps, so the best iterate is kept.
    Step best{v_, s_, z_, y_};
    double least = infinity;
    int since_best = 0;
    for (solution_.iterations = 0; values_.allFinite(); ++solution_.iterations) {
      const double now = error();
      since_best = now < least ? 0 : since_best + 1;
      if (now < least) {
        least = now;
        best = {v_, s_, z_, y_};
      }
      const bool is_done = now < tolerance || (least < 1e3 * tolerance && since_best > 1);
      if (is_done || solution_.iterations == iteration_limit || problem_.control.stop_reason() || !iterate()) break;
    }
    solution_.converged = least < 1e-6;
    write_multipliers(best, unit);
    measure_drift(best);
    unscale(best.v);
  }

  void measure_drift(const Step& point) {
    solution_.drift.assign(gap_, infinity);
    v_ = point.v;
    s_ = point.s;
    z_ = point.z;
    y_ = point.y;
    if (system_.far_columns.empty()) return;
    values_ = evaluate(v_);
    if (!factorize()) return;
    const Vector step = solve_for(s_ * z_).v;
    std::copy_n(step.data(), gap_, solution_.drift.begin());
  }

  void write_multipliers(const Step& point, double unit) {
    solution_.weights.assign(system_.factors, 0);
    solution_.row_multipliers.assign(system_.rows(), 0);
    for (Eigen::Index k = 0; k < std::ssize(row_limits_); ++k)
      solution_.row_multipliers[row_limits_[k].index] -= row_limits_[k].sign * unit * point.z[k];
    for (Eigen::Index k = 0; k < equations_.rows(); ++k)
      solution_.row_multipliers[equation_rows_[k]] = -unit * point.y[k];
    solution_.curved_multipliers.resize(curved_.size());
    for (Eigen::Index k = 0; k < std::ssize(curved_); ++k)
      solution_.curved_multipliers[k] = unit * curved_scales_[k] * point.z[linear_count() + k];
  }

  const Problem& problem_;
  const lp::System& system_;
  std::vector<const ConvexFunction*> curved_;
  int gap_;  ///< Its index, after the columns.
  bool has_norms_ = std::ranges::any_of(problem_.form.curved_rows, is_norm);
  std::vector<Limit> row_limits_;
  std::vector<Limit> bounds_;
  std::vector<int> equation_rows_;
  Rows equations_;
  Vector equation_sides_;
  std::vector<double> curved_scales_;
  Vector start_;

  // The program.
  Vector cost_;
  Rows jacobian_;
  Vector sides_;
  double elasticity_ = 0;
  bool uses_gap_ = false;

  // The iterate.
  Vector v_;
  Array values_, s_, z_;
  Vector y_;
  ConvexSolution solution_;

  // Scratch.
  std::vector<double> gradient_;
  std::vector<double> hessian_;
  Eigen::MatrixXd weighted_;
  Eigen::MatrixXd newton_;
  Eigen::LLT<Eigen::MatrixXd> cholesky_;
};

InteriorPoint::InteriorPoint(const Problem& problem) : solver_(std::make_unique<Solver>(problem)) {}
InteriorPoint::~InteriorPoint() = default;

const ConvexSolution& InteriorPoint::minimize(lp::LinearForm weights) { return solver_->minimize(weights); }
const ConvexSolution& InteriorPoint::approach(Point target, Point units) { return solver_->approach(target, units); }
const ConvexSolution& InteriorPoint::find_interior() { return solver_->find_interior(); }

}  // namespace nadir::outcome
