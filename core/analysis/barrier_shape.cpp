#include "core/analysis/barrier_shape.h"

#include "core/analysis/linear_algebra.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dimerlab {
namespace {

constexpr double shapeExponent = 1.25;

double rimOf(double size) {
    return 2 * std::sqrt(2 * std::numbers::pi * size);
}

} // namespace

BarrierTop findTop(const FreeEnergyCurve& curve) {
    const auto highest = std::ranges::max_element(curve);
    BarrierTop top{*highest, static_cast<double>(highest - curve.begin() + 1)};

    // Against √λ the classical barrier is a parabola.
    const double centre = std::sqrt(top.size);
    Matrix rows;
    std::vector<double> values;
    for (std::size_t i = 0; i < curve.size(); ++i)
        if (curve[i] > top.height - 1) {
            const double x = std::sqrt(static_cast<double>(i + 1)) - centre;
            rows.push_back({1, x, x * x});
            values.push_back(curve[i]);
        }
    constexpr std::size_t fewestPoints = 7;
    if (rows.size() < fewestPoints)
        return top;
    const std::vector<double> parabola = leastSquares(rows, values);
    const double vertex = -parabola[1] / (2 * parabola[2]);
    if (parabola[2] < 0 && vertex > rows.front()[1] && vertex < rows.back()[1])
        top.size = (centre + vertex) * (centre + vertex);
    return top;
}

double ClassicalFit::freeEnergy(double size) const {
    return -drive * size + lineTension * rimOf(size) + shapeExponent * std::log(size) + offset;
}

double ClassicalFit::criticalSize() const {
    // F' = 0 is a quadratic in √λ.
    const double half = lineTension * rimOf(1) / 2;
    const double root = (half + std::sqrt(half * half + 4 * drive * shapeExponent)) / (2 * drive);
    return root * root;
}

double ClassicalFit::zeldovichFactor() const {
    const double size = criticalSize();
    const double curvature = (lineTension * rimOf(size) / 4 + shapeExponent) / (size * size);
    return std::sqrt(curvature / (2 * std::numbers::pi));
}

std::optional<ClassicalFit> fitClassicalTheory(const FreeEnergyCurve& curve) {
    constexpr std::size_t smallest = 10;
    if (curve.size() < 3 * smallest)
        return std::nullopt;
    Matrix rows;
    std::vector<double> values;
    for (std::size_t dimers = smallest; dimers <= curve.size(); ++dimers) {
        const auto size = static_cast<double>(dimers);
        rows.push_back({-size, rimOf(size), 1});
        values.push_back(curve[dimers - 1] - shapeExponent * std::log(size));
    }
    const std::vector<double> terms = leastSquares(rows, values);
    return ClassicalFit{terms[0], terms[1], terms[2]};
}

} // namespace dimerlab
