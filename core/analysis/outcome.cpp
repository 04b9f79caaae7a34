#include "core/analysis/outcome.h"

#include <boost/math/distributions/binomial.hpp>

namespace dimerlab {

Estimate probabilityAFirst(const Estimate& rateA, const Estimate& rateB) {
    const double total = rateA.value + rateB.value;
    Estimate share{rateA.value / total, std::nullopt};
    // A rate that is exactly 0 settles it, however rough the other is.
    const double errorOfA = rateB == Estimate{0, 0.0} ? 0 : rateA.errorOrInfinity();
    const double errorOfB = rateA == Estimate{0, 0.0} ? 0 : rateB.errorOrInfinity();
    if (std::isfinite(errorOfA + errorOfB))
        share.error = std::hypot((1 - share.value) * errorOfA, share.value * errorOfB) / total;
    return share;
}

std::vector<double> populationOfA(int crystallites, double probabilityA) {
    const boost::math::binomial distribution(crystallites, probabilityA);
    std::vector<double> chances;
    for (int count = 0; count <= crystallites; ++count)
        chances.push_back(pdf(distribution, count));
    return chances;
}

Estimate equalRatesAlpha(const Estimate& rateA, const Estimate& rateB, double alpha) {
    const auto perShare = [](const Estimate& rate, double share) {
        return quotient(rate, {share, 0.0});
    };
    // α k_A = (1 − α) k_B has the form of a share, with the species swapped.
    return probabilityAFirst(perShare(rateB, 1 - alpha), perShare(rateA, alpha));
}

} // namespace dimerlab
