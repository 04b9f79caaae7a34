#include "core/analysis/inference.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <map>
#include <numbers>

namespace dimerlab {
namespace {

double logitOf(double share) {
    return std::log(share / (1 - share));
}

double shareAtLogit(double logit) {
    return 1 / (1 + std::exp(-logit));
}

double normalChanceBelow(double z) {
    return std::erfc(-z / std::numbers::sqrt2) / 2;
}

/// ln(K_A / K_B) at a quantile of its posterior.
double logRatioAt(const CrystalCounts& counts, double quantile) {
    double shareOfB = 0; // Found apart, since 1 − shareOfA may round to 0.
    const double shareOfA =
        boost::math::ibeta_inv(static_cast<double>(counts[Species::A]) + 0.5,
                               static_cast<double>(counts[Species::B]) + 0.5, quantile, &shareOfB);
    return std::log(shareOfA / shareOfB);
}

/// From the quantiles of a logit. Without the ends that zero counts open, a species that is truly
/// absent would never be covered.
template <class Quantile>
Credible credibleFrom(const CrystalCounts& counts, double level, const Quantile& logitAt,
                      double (*fromLogit)(double)) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    const double tail = (1 - level) / 2;
    Credible result{std::nullopt, fromLogit(counts[Species::A] == 0 ? -endless : logitAt(tail)),
                    fromLogit(counts[Species::B] == 0 ? endless : logitAt(1 - tail))};
    if (counts != CrystalCounts{})
        result.median = fromLogit(logitAt(0.5));
    return result;
}

double chanceOfChiSquared(double chiSquared, std::size_t freedom) {
    return cdf(complement(boost::math::chi_squared(static_cast<double>(freedom)), chiSquared));
}

double varianceOfLine(const AlphaResponse& line, double x) {
    return line.logFactorVariance + 2 * x * line.covariance + x * x * line.exponentVariance;
}

using WinsByLogit = std::map<double, PerSpecies<double>>;

/// Sets the line's variances to the inverse of the Fisher information at its present place.
void setLineVariances(AlphaResponse& line, const WinsByLogit& points) {
    double total = 0;
    double first = 0;
    double second = 0;
    for (const auto& [x, wins] : points) {
        const double y = line.logFactor + line.exponent * x;
        const double weight =
            (wins[Species::A] + wins[Species::B]) * shareAtLogit(y) * shareAtLogit(-y);
        total += weight;
        first += weight * x;
        second += weight * x * x;
    }
    if (points.size() == 1) {
        line.logFactorVariance = 1 / total;
        return;
    }
    const double determinant = total * second - first * first;
    line.logFactorVariance = second / determinant;
    line.exponentVariance = total / determinant;
    line.covariance = -first / determinant;
}

/// One damped step of Fisher scoring, whose length is returned. Firth's term keeps the line finite
/// when A wins every race on one side of some α and none on the other.
double improveLine(AlphaResponse& line, const WinsByLogit& points) {
    setLineVariances(line, points);
    double score = 0;
    double moment = 0;
    for (const auto& [x, wins] : points) {
        const double trials = wins[Species::A] + wins[Species::B];
        const double chance = shareAtLogit(line.logFactor + line.exponent * x);
        const double leverage = trials * chance * (1 - chance) * varianceOfLine(line, x);
        const double residual = wins[Species::A] - trials * chance + leverage * (0.5 - chance);
        score += residual;
        moment += residual * x;
    }
    const double shift = line.logFactorVariance * score + line.covariance * moment;
    const double turn = line.covariance * score + line.exponentVariance * moment;
    const double length = std::hypot(shift, turn);
    const double damping = 0.5 / std::max(1.0, length);
    line.logFactor += damping * shift;
    line.exponent += damping * turn;
    return length;
}

void widenIfStraying(AlphaResponse& line, const WinsByLogit& points) {
    if (points.size() <= 2)
        return;
    double chiSquared = 0;
    for (const auto& [x, wins] : points) {
        const double trials = wins[Species::A] + wins[Species::B];
        const double chance = shareAtLogit(line.logFactor + line.exponent * x);
        // The quarter keeps one stray win, where hardly any is expected, from counting for much.
        chiSquared += std::pow(wins[Species::A] - trials * chance, 2) /
                      (trials * chance * (1 - chance) + 0.25);
    }
    const std::size_t freedom = points.size() - 2;
    line.strays = chanceOfChiSquared(chiSquared, freedom) < 0.01;
    if (line.strays)
        for (double* variance : {&line.logFactorVariance, &line.exponentVariance, &line.covariance})
            *variance *= chiSquared / static_cast<double>(freedom);
}

} // namespace

Credible inferShareOfA(const CrystalCounts& counts, double level) {
    return credibleFrom(
        counts, level, [&](double quantile) { return logRatioAt(counts, quantile); }, shareAtLogit);
}

Credible inferRateRatio(const CrystalCounts& counts, double level) {
    return credibleFrom(
        counts, level, [&](double quantile) { return logRatioAt(counts, quantile); },
        [](double logit) { return std::exp(logit); });
}

CrystalCounts pooledCounts(const std::vector<CrystalCounts>& samples) {
    CrystalCounts total{};
    for (const CrystalCounts& sample : samples)
        for (const Species species : bothSpecies)
            total[species] += sample[species];
    return total;
}

std::optional<double> homogeneityOf(const std::vector<CrystalCounts>& samples) {
    const CrystalCounts total = pooledCounts(samples);
    if (total[Species::A] == 0 || total[Species::B] == 0)
        return std::nullopt;
    const double share = static_cast<double>(total[Species::A]) /
                         static_cast<double>(total[Species::A] + total[Species::B]);
    double chiSquared = 0;
    std::size_t used = 0;
    for (const CrystalCounts& sample : samples)
        if (const auto size = static_cast<double>(sample[Species::A] + sample[Species::B]);
            size > 0) {
            chiSquared += std::pow(static_cast<double>(sample[Species::A]) - size * share, 2) /
                          (size * share * (1 - share));
            ++used;
        }
    return used < 2 ? std::nullopt : std::optional(chanceOfChiSquared(chiSquared, used - 1));
}

std::optional<WinsAtAlpha> equivalentWins(double alpha, const Estimate& shareOfA) {
    const double share = shareOfA.value;
    if (shareOfA.error.value_or(0) <= 0 || share <= 0 || share >= 1)
        return std::nullopt;
    const double trials = share * (1 - share) / std::pow(*shareOfA.error, 2);
    return WinsAtAlpha{alpha, {{trials * share, trials * (1 - share)}}};
}

std::optional<AlphaResponse> fitAlphaResponse(const std::vector<WinsAtAlpha>& simulated) {
    WinsByLogit points;
    AlphaResponse line{.lowestAlpha = 1};
    for (const auto& [alpha, wins] : simulated) {
        if (alpha <= 0 || alpha >= 1 || wins[Species::A] + wins[Species::B] <= 0)
            continue;
        for (const Species species : bothSpecies)
            points[logitOf(alpha)][species] += wins[species];
        line.lowestAlpha = std::min(line.lowestAlpha, alpha);
        line.highestAlpha = std::max(line.highestAlpha, alpha);
    }
    if (points.empty())
        return std::nullopt;
    // Scoring starts from a level line, where every point has weight.
    if (points.size() > 1)
        line.exponent = 0;
    else
        line.logFactor = -points.begin()->first;
    constexpr int mostSteps = 1000;
    for (int step = 0; step < mostSteps; ++step)
        if (improveLine(line, points) < 1e-9) {
            widenIfStraying(line, points);
            return line;
        }
    return std::nullopt;
}

std::optional<Credible> inferAlpha(const CrystalCounts& counts, const AlphaResponse& response,
                                   double level) {
    const double sigmas = quantile(boost::math::normal(), (1 + level) / 2);
    if (response.exponent <= sigmas * std::sqrt(response.exponentVariance))
        return std::nullopt;

    // The posterior of the counts, at even steps of a normal deviate so that its tails are held.
    constexpr int stepsASide = 200;
    constexpr double step = 0.025;
    std::vector<std::pair<double, double>> weightedLogRatios;
    for (int i = -stepsASide; i <= stepsASide; ++i)
        weightedLogRatios.emplace_back(step * pdf(boost::math::normal(), i * step),
                                       logRatioAt(counts, normalChanceBelow(i * step)));

    // The α sought is below a given one if the line there lies above the counts' ratio.
    const auto chanceBelow = [&](double x) {
        const double line = response.logFactor + response.exponent * x;
        const double spread = std::sqrt(varianceOfLine(response, x));
        double chance = 0;
        for (const auto& [weight, logRatio] : weightedLogRatios)
            chance += weight * normalChanceBelow((line - logRatio) / spread);
        return chance;
    };
    const auto logitAt = [&](double wanted) {
        constexpr double farthest = 50;
        const auto excess = [&](double x) { return chanceBelow(x) - wanted; };
        if (excess(-farthest) >= 0)
            return -farthest;
        if (excess(farthest) <= 0)
            return farthest;
        return boost::math::tools::bisect(excess, -farthest, farthest,
                                          [](double low, double high) { return high - low < 1e-9; })
            .first;
    };
    return credibleFrom(counts, level, logitAt, shareAtLogit);
}

} // namespace dimerlab
