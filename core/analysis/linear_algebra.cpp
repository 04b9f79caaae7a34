#include "core/analysis/linear_algebra.h"

// The only file that includes Eigen, which is slow to compile. Unvectorised, it also rounds alike
// on every CPU.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/QR>

namespace dimerlab {

std::vector<double> leastSquares(const Matrix& rows, const std::vector<double>& values) {
    Eigen::MatrixXd matrix(std::ssize(rows), std::ssize(rows.at(0)));
    for (Eigen::Index row = 0; row < matrix.rows(); ++row)
        for (Eigen::Index column = 0; column < matrix.cols(); ++column)
            matrix(row, column) = rows[row][column];
    const Eigen::VectorXd solution = matrix.colPivHouseholderQr().solve(
        Eigen::Map<const Eigen::VectorXd>(values.data(), std::ssize(values)));
    return {solution.begin(), solution.end()};
}

} // namespace dimerlab
