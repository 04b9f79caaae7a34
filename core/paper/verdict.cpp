#include "core/paper/verdict.h"

#include <algorithm>
#include <array>

namespace dimerlab::paper {

std::string verdictName(Verdict verdict) {
    constexpr std::array names{"agrees", "differs", "too noisy to tell"};
    return names.at(static_cast<std::size_t>(verdict));
}

std::optional<double> errorsApart(const Claim& claim, const std::optional<Estimate>& ours) {
    // A sampled value whose error is 0 has seen too little to have one.
    if (!ours || !std::isfinite(ours->value) || !std::isfinite(ours->errorOrInfinity()) ||
        ours->errorOrInfinity() <= 0)
        return std::nullopt;
    return std::max({claim.low - ours->value, ours->value - claim.high, 0.0}) /
           ours->errorOrInfinity();
}

Verdict judge(const Claim& claim, const std::optional<Estimate>& ours) {
    const std::optional<double> apart = errorsApart(claim, ours);
    if (!ours || !apart)
        return Verdict::TooNoisy;
    if (*apart > 3)
        return Verdict::Differs;
    const double error = ours->errorOrInfinity();
    const bool inside =
        claim.low <= ours->value - 2 * error && ours->value + 2 * error <= claim.high;
    const bool close = *apart <= 2 && error <= claim.largestError.value_or(0);
    return inside || close ? Verdict::Agrees : Verdict::TooNoisy;
}

} // namespace dimerlab::paper
