#include "core/sweep/sweep_calls.h"

#include "core/sampling/stepping.h"
#include "core/sweep/measurement.h"

#include <cereal/types/map.hpp>

namespace dimerlab {

/// The point is left out, since the lead knows it from the call's number.
void serialize(auto& archive, SweepRow& row) {
    archive(row.status, row.values, row.notes);
}

std::optional<Bytes> SweepCalls::run(std::size_t call, const Job& job,
                                     const OnProgress<double>& onStep) {
    const std::optional<SweepRow> row =
        measurePoint(method_, plan_.point(call), job,
                     [&](const Measurement& now) { onStep(now.status.progress); });
    return row ? std::optional(toBytes(*row)) : std::nullopt;
}

std::optional<std::size_t> SweepCalls::next() {
    for (; next_ < plan_.points(); ++next_)
        if (!results_.hasFinished(plan_.point(next_)))
            return next_++;
    return std::nullopt;
}

void SweepCalls::finish(std::size_t call, Bytes result, Bytes /*state*/) {
    shares_.erase(call);
    auto row = fromBytes<SweepRow>(std::move(result));
    row.point = plan_.point(call);
    take(call, std::move(row));
}

double SweepCalls::progressInHand() const {
    double sum = 0;
    for (const auto& [call, share] : shares_)
        sum += share;
    return sum;
}

} // namespace dimerlab
