#include "core/analysis/midpoint.h"

#include "core/analysis/linear_algebra.h"

#include <algorithm>

namespace dimerlab {

std::optional<Estimate> logisticMidpoint(const std::vector<TrialCounts>& points) {
    if (points.size() < 2)
        return std::nullopt;
    const auto [lowest, highest] = std::ranges::minmax(points, {}, &TrialCounts::x);
    const double centre = (lowest.x + highest.x) / 2;
    const double halfRange = (highest.x - lowest.x) / 2;

    // Newton's method on logit = intercept + slope · t, with t from −1 to 1. If successes and
    // failures do not overlap, the slope grows for ever and there is no estimate.
    constexpr int mostSteps = 25;
    constexpr double steepest = 60;
    double intercept = 0;
    double slope = 0;
    for (int iteration = 0; iteration < mostSteps && std::abs(slope) < steepest; ++iteration) {
        Matrix information{{0, 0}, {0, 0}};
        std::vector<double> score{0, 0};
        for (const TrialCounts& point : points) {
            const double t = (point.x - centre) / halfRange;
            const double chance = 1 / (1 + std::exp(-intercept - slope * t));
            const double weight = point.trials * chance * (1 - chance);
            const double residual = point.successes - point.trials * chance;
            score = {score[0] + residual, score[1] + residual * t};
            information[0][0] += weight;
            information[0][1] = information[1][0] += weight * t;
            information[1][1] += weight * t * t;
        }
        const std::vector<double> step = leastSquares(information, score);
        intercept += step[0];
        slope += step[1];
        if (std::hypot(step[0], step[1]) > 1e-8)
            continue;
        if (slope <= 0 || std::abs(intercept) > slope)
            return std::nullopt;
        const std::vector<double> gradient{-1 / slope, intercept / (slope * slope)};
        const std::vector<double> spread = leastSquares(information, gradient);
        return Estimate{centre - halfRange * intercept / slope,
                        halfRange * std::sqrt(gradient[0] * spread[0] + gradient[1] * spread[1])};
    }
    return std::nullopt;
}

} // namespace dimerlab
