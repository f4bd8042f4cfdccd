#include "lp/gram_system.hpp"

#include <cmath>

namespace nadir::lp {
namespace {

/// Rows are padded to, and summed in, whole groups of this many entries.
constexpr int vector_width = 8;

}  // namespace

void GramSystem::reset(int order) {
  matrix_.reset(order, (order + vector_width - 1) / vector_width * vector_width);
  vectors_.reset(0, matrix_.columns);
}

std::span<double> GramSystem::add_vector() {
  vectors_.values.resize(vectors_.values.size() + vectors_.columns);
  return vectors_.row(vectors_.rows++).first(matrix_.rows);
}

void GramSystem::add_products(int row, const algebra::Dense& source, int count, double sign) {
  const int first = row / vector_width * vector_width;
  terms_.resize(count);
  for (int k = 0; k < count; ++k) terms_[k] = {source.row(k).data() + first, sign * source(k, row)};
  host_.add_rows(matrix_.row(row).subspan(first), terms_);
}

algebra::Dense& GramSystem::sum() {
  for (int i = 0; i < matrix_.rows; ++i) add_products(i, vectors_, vectors_.rows, 1);
  return matrix_;
}

bool GramSystem::factor() {
  for (int i = 0; i < matrix_.rows; ++i) {
    add_products(i, matrix_, i, -1);
    if (!(matrix_(i, i) > 0)) return false;
    algebra::scale(matrix_.row(i).subspan(i), 1 / std::sqrt(matrix_(i, i)));
  }
  return true;
}

}  // namespace nadir::lp
