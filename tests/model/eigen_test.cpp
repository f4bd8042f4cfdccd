#include <gtest/gtest.h>

#include <Eigen/Core>
#include <Eigen/SparseCore>

#include <nadir/evaluate.hpp>

namespace {

class EigenData : public testing::Test {
 protected:
  /// Each row of `matrix * x` must take the value that Eigen computes with `a`.
  template <class M>
  void expect_same_rows(const M& matrix) {
    nadir::Model model;
    const nadir::Variables x = model.add_variables("x", point.size());
    model.add_constraints(matrix * x == a * point);
    EXPECT_EQ(nadir::evaluate(model, {point.data(), 3}).violation, 0);
    EXPECT_EQ(nadir::evaluate(model, std::vector<double>(3)).violation, 320);
  }

  Eigen::MatrixXd a{{1, 0, 2}, {0, 2, 3}};
  Eigen::VectorXd point{{1, 10, 100}};
};

TEST_F(EigenData, DenseMatricesInAnyLayout) {
  const Eigen::MatrixXd transposed = a.transpose();
  expect_same_rows(a);
  expect_same_rows(Eigen::Matrix<float, 2, 3, Eigen::RowMajor>(a.cast<float>()));
  expect_same_rows(transposed.transpose());
  expect_same_rows(2 * a - a);
}

TEST_F(EigenData, SparseMatricesInAnyLayout) {
  Eigen::SparseMatrix<double> by_columns = a.sparseView();
  expect_same_rows(by_columns);
  expect_same_rows(Eigen::SparseMatrix<double, Eigen::RowMajor>(by_columns));
  expect_same_rows(2 * by_columns - by_columns);
  by_columns.uncompress();
  expect_same_rows(by_columns);
}

TEST_F(EigenData, VectorsWithAStrideOrStillUnevaluated) {
  nadir::Model model;
  const nadir::Variables x = model.add_variables("x", 3);
  model.minimize(dot(a.row(1), x) + dot(2 * point, x) + dot(point, x) + dot(std::vector{1, 0, 0}, x));
  model.add_constraints(a * x <= Eigen::Vector2d(201, 300));
  model.add_constraints(Eigen::Vector2d(0, 0) <= a * x);
  const nadir::Evaluation evaluation = nadir::evaluate(model, {point.data(), 3});
  EXPECT_EQ(evaluation.objective, 320 + 3 * 10101 + 1);
  EXPECT_EQ(evaluation.violation, 20);
}

}  // namespace
