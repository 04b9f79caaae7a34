#pragma once

#include "core/dynamics/engine.h"
#include "ui/live/snapshot.h"

namespace dimerlab::ui {

/// An engine with the records that the charts show. It knows no clock and no thread.
class LiveRun {
public:
    explicit LiveRun(const Parameters& parameters);

    void advance(std::uint64_t moves);
    /// Acts from the next move on, marks the growth history and starts the census again.
    void edit(const Conditions& conditions, std::string label, Gesture gesture);
    void setPace(CensusPace pace);

    [[nodiscard]] LatticeSize size() const { return parameters_.size; }
    [[nodiscard]] Snapshot snapshot() const;

private:
    [[nodiscard]] std::uint64_t movesAt(std::uint64_t time) const;
    void takeDueReadings();

    Parameters parameters_;
    std::unique_ptr<Engine> engine_;
    GrowthHistory growth_;
    Census census_;
    CensusPace pace_ = CensusPace::EveryTimeUnit;
};

} // namespace dimerlab::ui
