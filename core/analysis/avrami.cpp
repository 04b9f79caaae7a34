#include "core/analysis/avrami.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace dimerlab {
namespace {

/// The discs of one phase, in cohorts of the same age.
class Discs {
public:
    explicit Discs(const AvramiPhase& phase) : phase_(phase) {}

    /// Returns the gain in E.
    double grow(double duration, double cover) {
        if (phase_.rate == 0)
            return 0;
        const double distance = phase_.growth.speedAt(cover) * duration;
        for (Cohort& cohort : cohorts_)
            cohort.radius = grown(cohort.radius, distance);
        cohorts_.push_back({phase_.rate * duration, grown(phase_.birthRadius, distance / 2)});
        double area = 0;
        for (const auto& [density, radius] : cohorts_)
            area += density * std::numbers::pi * radius * radius;
        return area - std::exchange(area_, area);
    }

private:
    struct Cohort {
        double density = 0;
        double radius = 0;
    };

    /// By the midpoint rule.
    [[nodiscard]] double grown(double radius, double distance) const {
        const auto pace = [critical = phase_.growth.criticalRadius](double at) {
            return critical > 0 ? 1 - critical / at : 1;
        };
        return radius + distance * pace(radius + distance * pace(radius) / 2);
    }

    const AvramiPhase& phase_;
    std::vector<Cohort> cohorts_;
    double area_ = 0;
};

} // namespace

double GrowthLaw::speedAt(double cover) const {
    if (points.empty())
        return 0;
    const auto above = std::ranges::upper_bound(points, cover, {}, &Point::cover);
    if (above == points.begin() || above == points.end())
        return (above == points.begin() ? points.front() : points.back()).speed;
    const Point& below = *std::prev(above);
    return std::lerp(below.speed, above->speed,
                     (cover - below.cover) / (above->cover - below.cover));
}

PerSpecies<std::vector<double>> solveAvrami(const PerSpecies<AvramiPhase>& phases,
                                            Coupling coupling, const std::vector<double>& times) {
    constexpr double coverPerStep = 1e-3;
    constexpr int leastSteps = 1000;
    std::array discs{Discs(phases[Species::A]), Discs(phases[Species::B])};
    PerSpecies<double> cover;
    PerSpecies<std::vector<double>> covers;
    const double longestStep = times.empty() ? 0 : times.back() / leastSteps;
    // The change may be over long before the last time, so the steps start short and follow it.
    double step = longestStep * 1e-6;
    double now = 0;
    for (const double time : times) {
        while (now < time) {
            const double duration = std::min(step, time - now);
            now = duration < step ? time : now + step;
            PerSpecies<double> gain;
            for (const Species species : bothSpecies)
                gain[species] =
                    discs.at(static_cast<std::size_t>(species)).grow(duration, cover[species]);
            const double both = gain[Species::A] + gain[Species::B];
            const double left = 1 - cover[Species::A] - cover[Species::B];
            double change = 0;
            for (const Species species : bothSpecies) {
                if (gain[species] <= 0)
                    continue;
                const double more = coupling == Coupling::Independent
                                        ? -(1 - cover[species]) * std::expm1(-gain[species])
                                        : -left * std::expm1(-both) * gain[species] / both;
                cover[species] += more;
                change += more;
            }
            step = std::min({longestStep, 1.05 * step,
                             change > 0 ? duration * coverPerStep / change : longestStep});
        }
        for (const Species species : bothSpecies)
            covers[species].push_back(cover[species]);
    }
    return covers;
}

} // namespace dimerlab
