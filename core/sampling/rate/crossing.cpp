#include "core/sampling/rate/crossing.h"

#include "core/analysis/error_terms.h"
#include "core/analysis/linear_algebra.h"

#include <algorithm>
#include <numeric>

namespace dimerlab {
namespace {

constexpr int termCount = CrossingSums::terms;

/// The first term's factor is 1. The others make q change least, as the committor does.
std::vector<double> bestFactors(const CrossingSums::Products& products) {
    Matrix rows;
    std::vector<double> values;
    for (int term = 1; term < termCount; ++term) {
        rows.emplace_back(products[term].begin() + 1, products[term].end());
        values.push_back(-products[term][0]);
    }
    std::vector<double> factors = leastSquares(rows, values);
    factors.insert(factors.begin(), 1);
    return factors;
}

/// Between a lag and the one before it.
double slopeOf(const CrossingSums& sums, std::size_t lag, const std::vector<double>& factors) {
    double rise = 0;
    for (int row = 0; row < termCount; ++row)
        for (int column = 0; column < termCount; ++column)
            rise += factors[row] * factors[column] *
                    (sums.byLag.at(lag)[row][column] - sums.byLag.at(lag - 1)[row][column]);
    return rise / (CrossingSums::lags.at(lag) - CrossingSums::lags.at(lag - 1));
}

} // namespace

void CrossingSums::add(const CrossingSums& more) {
    for (std::size_t lag = 0; lag < lags.size(); ++lag)
        for (int row = 0; row < terms; ++row)
            for (int column = 0; column < terms; ++column)
                byLag[lag][row][column] += more.byLag[lag][row][column];
    paths += more.paths;
}

CrossingWindow::CrossingWindow(const BarrierCurve& curve, TypicalNucleus typical,
                               double dimersPerSite, LatticeSize lattice)
    : top_(curve.criticalSize.value().value), typical_(typical), dimersPerSite_(dimersPerSite),
      sites_(lattice.sites()) {
    constexpr double depth = 4; // kT
    const auto fromTop = [&curve](int size) {
        return curve.freeEnergy[size - 1].value - curve.barrier.value().value;
    };
    // A draw may land one size to either side, and the curve must have that too.
    const auto highest = std::ranges::max_element(curve.freeEnergy, {}, &Estimate::value);
    const int peak = std::max(2, static_cast<int>(highest - curve.freeEnergy.begin()) + 1);
    for (first_ = std::min(4, peak); first_ < peak && fromTop(first_) < -depth;)
        ++first_;
    for (last_ = std::max(first_, static_cast<int>(curve.freeEnergy.size()) - 1);
         last_ > first_ && fromTop(last_) < -depth;)
        --last_;
    for (int size = first_; size <= last_; ++size)
        heights_.push_back(std::exp(fromTop(size)));
    std::partial_sum(heights_.begin(), heights_.end(), std::back_inserter(running_));
}

int CrossingWindow::sizeAt(double share) const {
    const auto found =
        std::upper_bound(running_.begin(), running_.end() - 1, share * running_.back());
    return first_ + static_cast<int>(found - running_.begin());
}

double CrossingWindow::chanceToDraw(int size) const {
    return (heightAt(size - 1) + heightAt(size) + heightAt(size + 1)) / 3;
}

std::vector<double> CrossingWindow::chancesToDraw() const {
    std::vector<double> chances;
    for (int size = 1; size <= last_ + 1; ++size)
        chances.push_back(chanceToDraw(size));
    return chances;
}

double CrossingWindow::heightAt(int size) const {
    return size < first_ || size > last_ ? 0 : heights_[size - first_];
}

/// The terms of q, with x the dissolved dimers in excess of their mean, and b = h (1 − √(λ*/λ)),
/// which is proportional to the slope of h:
///   0  Σ h up to λ, the committor of a walk along λ alone
///   1  x h, since dissolved dimers are about to join the nucleus
///   2  h times the free faces in excess of their mean, since a ragged nucleus tends to shrink
///   3  b, which steepens or flattens term 0
///   4  x² b, the second order of term 1. Where the mean rim is not known, h takes up its offset.
CrossingWindow::Terms CrossingWindow::termsOf(const Reading& reading) const {
    if (reading.size < first_ || reading.size > last_)
        return {reading.size < first_ ? 0 : running_.back()};
    const double size = reading.size;
    const double height = heightAt(reading.size);
    const double excess = reading.dissolved - dimersPerSite_ * (sites_ - typical_.area(size));
    const double bend = height * (1 - std::sqrt(top_ / size));
    return {running_[reading.size - first_] - height / 2, excess * height,
            (reading.freeFaces - typical_.freeFaces(size)) * height, bend,
            typical_.isKnown() ? excess * excess * bend / top_ : height};
}

CrossingSums CrossingWindow::weigh(const std::vector<Reading>& path, double timeApart) const {
    // A path is drawn more often than in equilibrium by the mean of (chance to draw λ) / N(λ).
    double oversampling = 0;
    std::vector<Terms> terms;
    for (const Reading& reading : path) {
        terms.push_back(termsOf(reading));
        const int size = reading.size;
        oversampling += chanceToDraw(size) * heightAt(std::clamp(size, first_, last_)) /
                        static_cast<double>(path.size());
    }
    CrossingSums sums{{}, 1};
    for (std::size_t index = 0; index < CrossingSums::lags.size(); ++index) {
        const std::size_t lag = CrossingSums::lags.at(index);
        const double weight =
            0.5 / (oversampling * timeApart * static_cast<double>(path.size() - lag));
        for (std::size_t at = 0; at + lag < path.size(); ++at)
            for (int row = 0; row < termCount; ++row)
                for (int column = 0; column < termCount; ++column)
                    sums.byLag.at(index)[row][column] +=
                        weight * (terms[at + lag][row] - terms[at][row]) *
                        (terms[at + lag][column] - terms[at][column]);
    }
    return sums;
}

Crossing fitCrossing(const std::vector<CrossingSums>& blocks) {
    CrossingSums all;
    for (const CrossingSums& block : blocks)
        all.add(block);
    const std::vector<double> factors = bestFactors(all.byLag[1]);
    std::vector<double> slopes;
    std::vector<double> falls;
    std::vector<double> paths;
    for (const CrossingSums& block : blocks) {
        slopes.push_back(slopeOf(block, 2, factors));
        falls.push_back(slopeOf(block, 1, factors) - slopes.back());
        paths.push_back(block.paths);
    }
    // The slope's fall about halves with each doubling of the lag, so as much again is to come.
    const Estimate fall = ratioOf(falls, paths);
    const double squaredFall = fall.value * fall.value -
                               std::pow(error_terms::significantFall * fall.errorOrInfinity(), 2);
    return {ratioOf(slopes, paths), std::sqrt(std::max(0.0, squaredFall)),
            std::clamp(factors[1], 0.0, 1.0), slopeOf(all, 1, {1, 0, 0, 0, 0}) / all.paths};
}

} // namespace dimerlab
