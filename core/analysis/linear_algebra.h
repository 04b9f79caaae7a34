#pragma once

#include <vector>

namespace dimerlab {

using Matrix = std::vector<std::vector<double>>; ///< By rows.

/// The x that minimises |rows · x − values|, which for a square system solves it.
std::vector<double> leastSquares(const Matrix& rows, const std::vector<double>& values);

} // namespace dimerlab
