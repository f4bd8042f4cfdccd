// The order in which numbers are drawn defines the instances, so no statement here draws twice in an unspecified order.

#include "io/ampl/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

#include "io/matrix/random.hpp"

namespace nadir::io {
namespace {

class Writer {
 public:
  explicit Writer(const InstanceName& name) : name_(name), random_(name.seed) {
    write("# {}\n", name.text);
    for (int j = 0; j < name.columns; ++j) write("var x{} >= 0, <= 1;\n", j);
  }

  /// Each term joins two quadratics by `operation`; `first` and `second` are 1 for a convex one and -1 for a concave.
  void pairs(std::string_view sense, int first, char operation, int second) {
    for (int term = 0; term < name_.terms; ++term) {
      define_quadratic(2 * term, first);
      define_quadratic(2 * term + 1, second);
    }
    write("{} objective:\n", sense);
    for (int term = 0; term < name_.terms; ++term) write("  + f{} {} f{}\n", 2 * term, operation, 2 * term + 1);
    write(";\n");
  }

  /// A linear term plus squares of alternating signs, multiplied out. Two decimals in each keep the rank exact.
  void low_rank() {
    std::vector<std::vector<double>> directions(name_.terms);
    for (std::vector<double>& direction : directions) {
      direction = random_.numbers(-1, 1, name_.columns);
      for (double& entry : direction) entry = round_to(entry, 1e2);
    }
    write("minimize objective:\n  {}\n", linear(random_.numbers(-10, 10, name_.columns)));
    for (int i = 0; i < name_.columns; ++i) {
      for (int j = i; j < name_.columns; ++j) {
        double entry = 0;
        for (int k = 0; k < name_.terms; ++k) entry += (k % 2 == 0 ? -1 : 1) * directions[k][i] * directions[k][j];
        write("  {:+}*x{}*x{}\n", round_to(i == j ? entry : 2 * entry) + 0.0, i, j);
      }
    }
    write(";\n");
  }

  /// Adds rows that the middle of the box satisfies.
  std::string finish() {
    for (int i = 0; i < name_.rows; ++i) {
      const std::vector<double> row = random_.numbers(-1, 1, name_.columns);
      const double side = round_to(std::accumulate(row.begin(), row.end(), 0.0)) / 2 + random_.number(0, 1);
      write("subject to c{}: {} <= {};\n", i, linear(row), round_to(side, 1e5));
    }
    return std::move(text_);
  }

 private:
  template <class... Values>
  void write(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Values>(values)...);
  }

  static std::string linear(const std::vector<double>& coefficients) {
    std::string text;
    for (std::size_t j = 0; j < coefficients.size(); ++j) text += fmt::format("{:+}*x{}", coefficients[j], j);
    return text;
  }

  /// A weighted distance to a point that is mostly outside the box, plus a few squares that make the Hessian dense. A
  /// concave one is that negated. The constant keeps it at 1 or more all over the box, but not beyond.
  void define_quadratic(int number, int curvature) {
    constexpr int dense_squares = 3;
    write("var f{} =\n", number);
    double least = 0;
    double largest = 0;
    for (int j = 0; j < name_.columns; ++j) {
      const double weight = random_.number(0.01, 1);
      const double centre = random_.number(-1, 2);
      write("  {:+}*(x{}{:+})^2\n", curvature * weight, j, -centre);
      least += weight * std::pow(centre - std::clamp(centre, 0.0, 1.0), 2);
      largest += weight * std::pow(std::max(centre, 1 - centre), 2);
    }
    for (int k = 0; k < dense_squares; ++k) {
      const std::vector<double> row = random_.numbers(-0.1, 0.1, name_.columns);
      write("  {:+}*({})^2\n", curvature, linear(row));
      const auto reach = [&](double sign) {
        return std::accumulate(row.begin(), row.end(), 0.0,
                               [=](double sum, double entry) { return sum + std::max(sign * entry, 0.0); });
      };
      largest += std::pow(std::max(reach(1), reach(-1)), 2);
    }
    write("  {:+}\n;\n", curvature > 0 ? 1 - std::floor(least) : std::ceil(largest) + 1);
  }

  const InstanceName& name_;
  Random random_;
  std::string text_;
};

}  // namespace

std::string generate_quadratic_model(const InstanceName& name) {
  const bool is_low_rank = name.family.ends_with("low-rank");
  // A coefficient takes several times as much room as text as it does in a matrix.
  name.check_size(8 * (10.0 * name.terms + name.rows + (is_low_rank ? name.columns : 0)) * name.columns);
  Writer writer(name);
  if (is_low_rank) {
    writer.low_rank();
  } else {
    const int first = name.family.ends_with("min") ? 1 : -1;
    const bool is_ratio = name.family.find("ratios") != std::string_view::npos;
    writer.pairs(first > 0 ? "minimize" : "maximize", first, is_ratio ? '/' : '*', is_ratio ? -first : first);
  }
  return writer.finish();
}

}  // namespace nadir::io
