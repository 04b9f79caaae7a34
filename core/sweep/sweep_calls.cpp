#include "core/sweep/sweep_calls.h"

#include "core/sweep/measurement.h"

namespace dimerlab {

std::optional<Bytes> SweepCalls::run(std::size_t call, const Job& job,
                                     const OnProgress<double>& onStep) {
    const std::optional<SweepRow> row =
        measurePoint(method_, plan_.point(call), job,
                     [&](const Measurement& now) { onStep(now.status.progress); });
    if (!row)
        return std::nullopt;
    return packValues({row->status == PointStatus::Failed, row->values, row->notes});
}

std::optional<std::size_t> SweepCalls::next() {
    for (; next_ < plan_.points(); ++next_)
        if (!results_.hasFinished(plan_.point(next_)))
            return next_++;
    return std::nullopt;
}

void SweepCalls::finish(std::size_t call, Bytes result, Bytes /*state*/) {
    shares_.erase(call);
    NamedValues found = unpackValues(std::move(result));
    take(call, {plan_.point(call), found.failed ? PointStatus::Failed : PointStatus::Finished,
                std::move(found.values), std::move(found.notes)});
}

double SweepCalls::progressInHand() const {
    double sum = 0;
    for (const auto& [call, share] : shares_)
        sum += share;
    return sum;
}

} // namespace dimerlab
