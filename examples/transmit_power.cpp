// Power control for three radio links that share a channel.
//
// Each transmitter helps its own receiver and disturbs the others. The fairest setting maximizes the worst ratio of
// signal to interference and noise.

#include <Eigen/Core>
#include <iostream>
#include <nadir/nadir.hpp>
#include <vector>

int main() {
  // gain(i, j) is the share of transmitter j's power that reaches receiver i.
  const Eigen::Matrix3d gain{{1.00, 0.1, 0.2}, {0.15, 0.8, 0.1}, {0.25, 0.2, 0.9}};
  const double noise = 0.05;

  nadir::Model model;
  const auto power = model.add_variables("power", gain.rows(), {.lower = 0, .upper = 1});
  model.add_constraint(sum(power) <= 2, "budget");

  std::vector<nadir::Expression> ratios;
  for (int link = 0; link < power.size(); ++link) {
    const nadir::Expression signal = gain(link, link) * power[link];
    const nadir::Expression interference = dot(gain.row(link), power) - signal;
    ratios.push_back(signal / (interference + noise));
  }
  model.maximize(nadir::min(ratios));

  const nadir::Result result = nadir::solve(model, {.gap = 1e-7, .abs_gap = 0});
  if (result.status != nadir::Status::optimal) {
    std::cerr << result.message << '\n';
    return 1;
  }
  std::cout << "worst ratio " << *result.objective << '\n';
  for (const nadir::Variable& variable : power) {
    std::cout << model.name(variable) << " = " << result.value(variable) << '\n';
  }
}
