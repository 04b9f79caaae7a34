#include "core/analysis/wham.h"

#include "core/analysis/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

/// A window's replicas added up. Bins are counted from size 1.
struct Pooled {
    int firstBin = 0;
    std::vector<double> bias;
    std::vector<double> counts;
    /// ln(total counts / the window's partition sum): the unknown that WHAM solves for.
    double scale = 0;

    [[nodiscard]] int endBin() const { return firstBin + static_cast<int>(counts.size()); }
};

Pooled pool(const WindowCounts& window) {
    Pooled pooled{window.firstSize - 1, window.bias, std::vector<double>(window.bias.size())};
    for (const auto& replica : window.replicas)
        std::ranges::transform(pooled.counts, replica, pooled.counts.begin(), std::plus());
    return pooled;
}

/// Sets a first guess of the scale from the best-sampled shared bin. False if there is none.
bool tie(Pooled& window, const Pooled& previous) {
    double best = 0;
    for (int bin = window.firstBin; bin < std::min(previous.endBin(), window.endBin()); ++bin) {
        const int here = bin - window.firstBin;
        const int there = bin - previous.firstBin;
        const double support = std::min(window.counts[here], previous.counts[there]);
        if (support > best) {
            best = support;
            window.scale = previous.scale + std::log(window.counts[here] / previous.counts[there]) +
                           window.bias[here] - previous.bias[there];
        }
    }
    return best > 0;
}

/// ln of the counts that each window, added up, would give a bin of unit weight.
std::vector<double> logExposures(const std::vector<Pooled>& windows, std::size_t bins) {
    std::vector<double> logs(bins, -HUGE_VAL);
    for (const Pooled& window : windows)
        for (int bin = window.firstBin; bin < window.endBin(); ++bin) {
            const double term = window.scale - window.bias[bin - window.firstBin];
            logs[bin] =
                std::max(logs[bin], term) + std::log1p(std::exp(-std::abs(logs[bin] - term)));
        }
    return logs;
}

/// One Newton step toward scales at which every window's expected total equals its real one.
/// Plain iteration would need a number of steps that grows as the square of the windows.
double improveScales(std::vector<Pooled>& windows, const std::vector<double>& totals) {
    const std::vector<double> exposures = logExposures(windows, totals.size());
    const auto share = [&exposures](const Pooled& window, int bin) {
        return std::exp(window.scale - window.bias[bin - window.firstBin] - exposures[bin]);
    };
    const std::size_t count = windows.size();
    Matrix hessian(count, std::vector<double>(count));
    std::vector<double> shortfall(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Pooled& window = windows[i];
        for (int bin = window.firstBin; bin < window.endBin(); ++bin)
            shortfall[i] += window.counts[bin - window.firstBin] - totals[bin] * share(window, bin);
        for (std::size_t j = i + 1; j < count; ++j)
            for (int bin = windows[j].firstBin;
                 bin < std::min(window.endBin(), windows[j].endBin()); ++bin) {
                const double coupling = totals[bin] * share(window, bin) * share(windows[j], bin);
                hessian[i][i] += coupling;
                hessian[j][j] += coupling;
                hessian[i][j] = hessian[j][i] -= coupling;
            }
    }
    hessian[0][0] += hessian[0][0] + 1; // Only differences matter, so pin the first scale.

    const std::vector<double> step = leastSquares(hessian, shortfall);
    double longest = 0;
    for (std::size_t i = 1; i < count; ++i)
        longest = std::max(longest, std::abs(step[i] - step[i - 1]));
    for (std::size_t i = 0; i < count; ++i)
        windows[i].scale += step[i] / std::max(1.0, longest);
    return longest;
}

} // namespace

FreeEnergyCurve wham(const std::vector<WindowCounts>& windows) {
    std::vector<Pooled> tied;
    std::vector<double> totals;
    for (const WindowCounts& window : windows) {
        Pooled pooled = pool(window);
        if (!tied.empty() && !tie(pooled, tied.back()))
            break;
        totals.resize(std::max<std::size_t>(totals.size(), pooled.endBin()));
        for (int bin = pooled.firstBin; bin < pooled.endBin(); ++bin)
            totals[bin] += pooled.counts[bin - pooled.firstBin];
        tied.push_back(std::move(pooled));
    }
    if (tied.empty())
        return {};

    constexpr int mostSteps = 100;
    constexpr double tolerance = 1e-6;
    for (int step = 0; step < mostSteps; ++step)
        if (improveScales(tied, totals) < tolerance)
            break;

    const std::vector<double> exposures = logExposures(tied, totals.size());
    FreeEnergyCurve curve;
    for (std::size_t bin = 0; bin < totals.size() && totals[bin] > 0; ++bin)
        curve.push_back(exposures[bin] - exposures[0] - std::log(totals[bin] / totals[0]));
    return curve;
}

FreeEnergyCurve bootstrapWham(const std::vector<WindowCounts>& windows, RandomStream& random) {
    std::vector<WindowCounts> drawn;
    for (const auto& [firstSize, bias, replicas] : windows) {
        drawn.push_back({firstSize, bias, {}});
        // Drawing one fewer than there are makes the spread an unbiased standard error.
        while (drawn.back().replicas.size() + 1 < replicas.size())
            drawn.back().replicas.push_back(
                replicas[random.below(static_cast<int>(replicas.size()))]);
    }
    return wham(drawn);
}

} // namespace dimerlab
