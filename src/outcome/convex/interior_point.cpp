// The inequalities have slacks s and multipliers z, and the equations multipliers y. Bounds hold strictly at all times,
// so that the curved rows stay defined.

#include "outcome/convex/interior_point.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "outcome/convex/program.hpp"

namespace nadir::outcome {
namespace {

constexpr double tolerance = 1e-10;
constexpr int iteration_limit = 80;

/// Equations enter the Newton matrix with this weight, as in the method of multipliers.
constexpr double equation_weight = 1e9;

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
  explicit Solver(const Problem& problem) : problem_(problem), program_(problem) {}

  const ConvexSolution& minimize(lp::LinearForm weights) {
    program_.set_up(0, 0);
    for (const auto [factor, weight] : weights)
      program_.cost += weight * program_.system.row_scale[factor] * program_.system_row(factor);
    const double unit = lp::power_of_two_above(program_.cost.lpNorm<Eigen::Infinity>());
    program_.cost /= unit;
    run(unit);
    for (const auto [factor, weight] : weights) solution_.weights[factor] += weight;
    return solution_;
  }

  const ConvexSolution& approach(Point target, Point units) {
    program_.set_up(2 * program_.system.factors, 0);
    program_.cost[program_.gap] = 1;
    const auto first = std::ssize(program_.row_limits);
    for (int k = 0; k < 2 * program_.system.factors; ++k) {
      const int f = k / 2;
      const double gain = (k % 2 == 0 ? 1 : -1) / units[f];
      program_.jacobian.row(first + k) = gain * program_.system.row_scale[f] * program_.system_row(f);
      program_.jacobian(first + k, program_.gap) = -1;
      program_.sides[first + k] = gain * (target[f] - program_.system.constants[f]);
    }
    run(1);
    for (int f = 0; f < program_.system.factors; ++f)
      solution_.weights[f] = (z_[first + 2 * f] - z_[first + 2 * f + 1]) / units[f];
    return solution_;
  }

  const ConvexSolution& find_interior() {
    program_.set_up(1, 1);
    program_.cost[program_.gap] = 1;
    program_.jacobian(std::ssize(program_.row_limits), program_.gap) = -1;
    program_.sides[std::ssize(program_.row_limits)] = 1;
    run(1);
    return solution_;
  }

 private:
  struct Step {
    Vector v;
    Array s, z;
    Vector y;
  };

  bool factorize() {
    const auto scales = Eigen::Map<const Vector>(program_.system.column_scale.data(), program_.gap).asDiagonal();
    hessian_.assign(static_cast<std::size_t>(program_.gap) * program_.gap, 0);
    for (Eigen::Index k = 0; k < std::ssize(program_.curved); ++k) {
      program_.curved[k]->add_hessian(program_.x, z_[program_.linear_count() + k] * program_.curved_scales[k],
                                      hessian_);
    }
    newton_.setZero(program_.gap + 1, program_.gap + 1);
    newton_.topLeftCorner(program_.gap, program_.gap) =
        scales * Eigen::Map<Eigen::MatrixXd>(hessian_.data(), program_.gap, program_.gap) * scales;
    const Array ratios = z_ / s_;
    weighted_.resize(program_.gap + 1, program_.row_count() + program_.equations.rows());
    weighted_ << program_.jacobian.transpose() * ratios.head(program_.row_count()).sqrt().matrix().asDiagonal(),
        std::sqrt(equation_weight) * program_.equations.transpose();
    newton_.selfadjointView<Eigen::Lower>().rankUpdate(weighted_);
    for (Eigen::Index k = 0; k < program_.bound_count(); ++k)
      newton_(program_.bounds[k].index, program_.bounds[k].index) += ratios[program_.row_count() + k];
    for (int j = 0; j <= program_.gap; ++j) newton_(j, j) += program_.is_fixed(j) ? 1e100 : 1e-12;

    for (double damping = 1e-15; damping < 1e-6; damping *= 100) {
      newton_.diagonal() *= 1 + damping;
      if (cholesky_.compute(newton_).info() == Eigen::Success) return true;
    }
    return false;
  }

  /// Newton's step toward s * z = `products`.
  [[nodiscard]] Step solve_for(const Array& products) const {
    const Array pushed = (products + z_ * (values_ + s_)) / s_;
    const Vector mismatch = program_.equations * v_ - program_.equation_sides;
    Step step;
    step.v = cholesky_.solve(-program_.cost - program_.combine(pushed) -
                             program_.equations.transpose() * (y_ + equation_weight * mismatch));
    Array change(s_.size());
    change.head(program_.row_count()) = program_.jacobian * step.v;
    for (Eigen::Index k = 0; k < program_.bound_count(); ++k)
      change[program_.row_count() + k] = program_.bounds[k].sign * step.v[program_.bounds[k].index];
    step.s = -values_ - s_ - change;
    step.z = pushed + z_ * change / s_ - z_;
    step.y = equation_weight * (program_.equations * step.v + mismatch);
    return step;
  }

  [[nodiscard]] double mean_product() const { return s_.size() == 0 ? 0 : (s_ * z_).mean(); }

  [[nodiscard]] double error() const {
    Vector stationarity = program_.cost + program_.combine(z_) + program_.equations.transpose() * y_;
    for (int j = 0; j <= program_.gap; ++j) stationarity[j] = program_.is_fixed(j) ? 0 : stationarity[j];
    const double size = 1 + v_.lpNorm<Eigen::Infinity>();
    const double infeasibility =
        std::max((values_ + s_).matrix().lpNorm<Eigen::Infinity>(),
                 (program_.equations * v_ - program_.equation_sides).lpNorm<Eigen::Infinity>());
    return std::max({stationarity.lpNorm<Eigen::Infinity>(), infeasibility / size,
                     (s_ * z_).sum() / (1 + std::abs(program_.cost.dot(v_))) / 10});
  }

  /// Shortens the step until the curved rows are defined, and have not bent away by much more than they were violated.
  bool take(const Step& step, double length) {
    const auto count = std::ssize(program_.curved);
    const Array allowed = 2 * (values_ + s_).segment(program_.linear_count(), count).abs() +
                          10 * s_.segment(program_.linear_count(), count) + tolerance;
    for (int attempt = 0; attempt < 30; ++attempt, length /= 2) {
      const Array values = program_.evaluate(v_ + length * step.v);
      const Array slacks = s_ + length * step.s;
      if (!((values + slacks).segment(program_.linear_count(), count) <= allowed).all() ||
          !program_.jacobian.bottomRows(count).allFinite())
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
    v_ = program_.start;
    values_ = program_.evaluate(v_);
    if (program_.uses_gap) {
      v_[program_.gap] = 1 + std::max(0.0, values_
                                               .segment(std::ssize(program_.row_limits),
                                                        program_.row_count() - std::ssize(program_.row_limits))
                                               .maxCoeff());
      values_ = program_.evaluate(v_);
    }
    s_ = values_.abs();
    s_.head(program_.row_count()) = s_.head(program_.row_count()).max(1);
    z_ = s_.inverse();
    y_ = Vector::Zero(program_.equations.rows());

    // Rounding errors can spoil the last steps, so the best iterate is kept.
    Step best{v_, s_, z_, y_};
    double least = infinity;
    int since_best = 0;
    for (int iteration = 0; values_.allFinite(); ++iteration) {
      const double now = error();
      since_best = now < least ? 0 : since_best + 1;
      if (now < least) {
        least = now;
        best = {v_, s_, z_, y_};
      }
      const bool is_done = now < tolerance || (least < 1e3 * tolerance && since_best > 1);
      if (is_done || iteration == iteration_limit || problem_.control.stop_reason() || !iterate()) break;
    }
    solution_.converged = least < 1e-6;
    write_multipliers(best, unit);
    measure_drift(best);
    program_.unscale(best.v);
    solution_.x = program_.x;
  }

  void measure_drift(const Step& point) {
    solution_.drift.assign(program_.gap, infinity);
    v_ = point.v;
    s_ = point.s;
    z_ = point.z;
    y_ = point.y;
    if (program_.system.far_columns.empty()) return;
    values_ = program_.evaluate(v_);
    if (!factorize()) return;
    const Vector step = solve_for(s_ * z_).v;
    std::copy_n(step.data(), program_.gap, solution_.drift.begin());
  }

  void write_multipliers(const Step& point, double unit) {
    solution_.weights.assign(program_.system.factors, 0);
    solution_.row_multipliers.assign(program_.system.rows(), 0);
    for (Eigen::Index k = 0; k < std::ssize(program_.row_limits); ++k)
      solution_.row_multipliers[program_.row_limits[k].index] -= program_.row_limits[k].sign * unit * point.z[k];
    for (Eigen::Index k = 0; k < program_.equations.rows(); ++k)
      solution_.row_multipliers[program_.equation_rows[k]] = -unit * point.y[k];
    solution_.curved_multipliers.resize(program_.curved.size());
    for (Eigen::Index k = 0; k < std::ssize(program_.curved); ++k)
      solution_.curved_multipliers[k] = unit * program_.curved_scales[k] * point.z[program_.linear_count() + k];
  }

  const Problem& problem_;
  ConvexProgram program_;
  bool has_norms_ = std::ranges::any_of(problem_.form.curved_rows, is_norm);

  // The iterate.
  Vector v_;
  Array values_, s_, z_;
  Vector y_;
  ConvexSolution solution_;

  // Scratch.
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
