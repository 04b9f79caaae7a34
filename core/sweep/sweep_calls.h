#pragma once

#include "core/sampling/side_by_side.h"
#include "core/sweep/results.h"

namespace dimerlab {

/// The unfinished points of a plan, to run side by side. They are made as they begin. What becomes
/// of their states and rows is left to a subclass.
class SweepCalls : public IndependentCalls {
public:
    /// The results are read only on the lead, and only in `next`.
    SweepCalls(const MethodCall& method, const SweepPlan& plan, const SweepResults& results)
        : method_(method), plan_(plan), results_(results) {}

    std::optional<Bytes> run(std::size_t call, const Job& job,
                             const OnProgress<double>& onStep) final;
    std::optional<std::size_t> next() final;
    void finish(std::size_t call, Bytes result, Bytes state) final;
    void noteProgress(std::size_t call, double share) final { shares_[call] = share; }

protected:
    virtual void take(std::size_t call, SweepRow row) = 0;
    /// The shares that are done of the points in hand, added up.
    [[nodiscard]] double progressInHand() const;

private:
    const MethodCall& method_;
    const SweepPlan& plan_;
    const SweepResults& results_;
    std::size_t next_ = 0;
    std::map<std::size_t, double> shares_;
};

} // namespace dimerlab
