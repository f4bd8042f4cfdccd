#include "outcome/survey.hpp"

#include <algorithm>
#include <cmath>

#include "outcome/divergence.hpp"

namespace nadir::outcome {
namespace {

using Vector = std::vector<double>;

void append_mean(std::vector<Vector>& vectors) {
  if (vectors.size() < 2) return;
  Vector mean(vectors[0].size());
  for (const Vector& vector : vectors) {
    for (std::size_t j = 0; j < mean.size(); ++j) mean[j] += vector[j];
  }
  for (double& value : mean) value /= static_cast<double>(vectors.size());
  vectors.push_back(std::move(mean));
}

void add_if_new(std::vector<Vector>& vectors, Vector vector) {
  if (std::ranges::find(vectors, vector) == vectors.end()) vectors.push_back(std::move(vector));
}

/// Whether `test` holds for some pair. In a large survey it tries only the pairs among the last few.
template <class Test>
bool any_pair(const std::vector<Vector>& firsts, const std::vector<Vector>& seconds, Test test) {
  constexpr std::size_t few = 12;
  for (const Vector& first : std::span(firsts).last(std::min(few, firsts.size()))) {
    for (const Vector& second : seconds) {
      if (test(first, second)) return true;
    }
  }
  return false;
}

}  // namespace

void load_region(const Problem& problem, lp::Engine& engine, ConstBox box, kernels::Backend& backend,
                 const lp::WarmStart& start) {
  std::vector<double> scale(problem.factors());
  for (int f = 0; f < problem.factors(); ++f) scale[f] = problem.scale_for(f, box[f], 0);
  engine.load(box.first(problem.factors()), scale, start, backend);
}

Survey survey(const Problem& problem, lp::Engine& engine) {
  Survey found;
  for (int factor = 0; factor < problem.first_integer; ++factor) {
    for (const double sign : {1.0, -1.0}) {
      const lp::Coefficient goal{factor, sign};
      const lp::LpStatus status = engine.minimize({&goal, 1}, {}).status;
      if (status == lp::LpStatus::infeasible) return found;
      if (status == lp::LpStatus::failed) continue;
      Vector point = engine.point();
      add_if_new(found.points, point);
      if (status == lp::LpStatus::optimal) continue;
      Vector ray = engine.direction();
      for (std::size_t j = 0; j < point.size(); ++j) point[j] += ray[j];
      add_if_new(found.points, std::move(point));
      add_if_new(found.rays, std::move(ray));
    }
  }
  append_mean(found.points);
  append_mean(found.rays);
  return found;
}

bool proves_unbounded(const Problem& problem, lp::Engine& engine, ConstBox box, kernels::Backend& backend) {
  load_region(problem, engine, box, backend);
  const Survey whole = survey(problem, engine);
  const auto along_ray = [&](const Vector& x, const Vector& ray) {
    return !problem.control.stop_reason() && falls_along_ray(problem, x, ray);
  };
  const auto toward_pole = [&](const Vector& x, const Vector& pole) {
    return !problem.control.stop_reason() && falls_toward_pole(problem, x, pole, whole.points);
  };

  if (any_pair(whole.points, whole.rays, along_ray)) return true;
  for (int factor = 0; factor < problem.factors(); ++factor) {
    if (!problem.restrictions[factor].nonzero || !box[factor].contains(0)) continue;
    std::vector<Interval> slice(box.begin(), box.begin() + problem.factors());
    slice[factor] = {0, 0};
    engine.set_box(slice);
    if (any_pair(whole.points, survey(problem, engine).points, toward_pole)) return true;
  }
  return false;
}

}  // namespace nadir::outcome
