#include "core/numerics/svd.hpp"

#include <Eigen/Householder>
#include <Eigen/SVD>
#include <algorithm>

namespace poplab {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

Matrix columns_of(const MatrixXd& matrix) {
  Matrix columns;
  for (Index j = 0; j < matrix.cols(); ++j) {
    columns.emplace_back(matrix.col(j).data(), matrix.col(j).data() + matrix.rows());
  }
  return columns;
}

}  // namespace

Svd::Svd(const Matrix& matrix) {
  if (matrix.empty()) return;
  const auto rows = static_cast<Index>(matrix[0].size());
  const auto count = static_cast<Index>(matrix.size());
  MatrixXd work(rows, count);
  for (Index j = 0; j < count; ++j) std::copy(matrix[j].begin(), matrix[j].end(), &work(0, j));
  // Reflection by reflection: Eigen's blocked QR would add much code for the sake of large widths.
  Eigen::VectorXd factors(count);
  Eigen::VectorXd scratch(count);
  for (Index j = 0; j < count; ++j) {
    double diagonal = 0;
    work.col(j).tail(rows - j).makeHouseholderInPlace(factors(j), diagonal);
    work(j, j) = diagonal;
    work.bottomRightCorner(rows - j, count - j - 1)
        .applyHouseholderOnTheLeft(work.col(j).tail(rows - j - 1), factors(j), scratch.data());
  }
  const MatrixXd triangle = work.topRows(count).triangularView<Eigen::Upper>();
  const Eigen::JacobiSVD<MatrixXd, Eigen::NoQRPreconditioner> svd(
      triangle, Eigen::ComputeFullU | Eigen::ComputeFullV);
  MatrixXd basis = MatrixXd::Zero(rows, count);
  basis.topRows(count) = svd.matrixU();
  for (Index j = count; j-- > 0;) {
    basis.bottomRows(rows - j).applyHouseholderOnTheLeft(work.col(j).tail(rows - j - 1), factors(j),
                                                         scratch.data());
  }
  values.assign(svd.singularValues().data(), svd.singularValues().data() + count);
  left = columns_of(basis);
  right = columns_of(svd.matrixV());
}

Vector Svd::solve(std::span<const double> target, double damping, double cutoff) const {
  Vector solution(values.size());
  for (std::size_t k = 0; k < values.size() && values[k] > cutoff * values[0]; ++k) {
    add_multiple(solution, dot(left[k], target) / (values[k] + damping / values[k]), right[k]);
  }
  return solution;
}

}  // namespace poplab
