#include "core/sweep/sweep_studies.h"

#include "core/sweep/measurement.h"

namespace dimerlab {

std::optional<Bytes> SweepStudies::run(std::size_t study, const Job& job,
                                       const OnProgress<double>& onStep) {
    const std::optional<SweepRow> row =
        measurePoint(method_, plan_.point(study), job,
                     [&](const Measurement& now) { onStep(now.status.progress); });
    if (!row)
        return std::nullopt;
    return packFindings({row->status == PointStatus::Failed, row->values, row->notes});
}

std::optional<std::size_t> SweepStudies::next() {
    for (; next_ < plan_.points(); ++next_)
        if (!results_.hasFinished(plan_.point(next_)))
            return next_++;
    return std::nullopt;
}

void SweepStudies::finish(std::size_t study, Bytes result, Bytes /*state*/) {
    shares_.erase(study);
    Findings found = unpackFindings(std::move(result));
    take(study, {plan_.point(study), found.failed ? PointStatus::Failed : PointStatus::Finished,
                 std::move(found.values), std::move(found.notes)});
}

double SweepStudies::progressInHand() const {
    double sum = 0;
    for (const auto& [study, share] : shares_)
        sum += share;
    return sum;
}

} // namespace dimerlab
