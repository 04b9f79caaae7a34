#pragma once

#include "ui/docks/estimate_dock.h"
#include "ui/docks/odds_bar.h"

namespace dimerlab::ui {

/// I(λ), with this run's counts on it, and below it the odds and their reasons.
class RateDock : public EstimateDock {
public:
    RateDock(Session& session, LiveEstimates& estimates, const Appearance& appearance);

    [[nodiscard]] Subject subject() const override { return Subject::Rate; }

protected:
    void display(const Snapshot& snapshot) override;

private:
    OddsBar* odds_;
    QLabel* reasons_;
};

} // namespace dimerlab::ui
