// Reads, solves and writes, so that it needs every library that Nadir links.

#include <cmath>
#include <iostream>
#include <nadir/nadir.hpp>

int main() {
  const nadir::Model model = nadir::parse_model("var x >= 0, <= 4; maximize area: x*(4 - x);", "fence.mod");
  const nadir::Result result = nadir::solve(model);
  std::cout << nadir::to_json(result, model);
  return result.status == nadir::Status::optimal && std::abs(*result.objective - 4) < 1e-3 ? 0 : 1;
}
