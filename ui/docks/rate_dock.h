#pragma once

#include "ui/docks/odds_bar.h"
#include "ui/docks/refined_dock.h"

namespace dimerlab::ui {

/// I(λ), with this run's counts on it, and below it the odds and their reasons.
class RateDock : public RefinedDock {
public:
    RateDock(Session& session, const Refinement& refinement, const Appearance& appearance);

    [[nodiscard]] Subject subject() const override { return Subject::Rate; }

protected:
    void display(const Snapshot& snapshot) override;

private:
    OddsBar* odds_;
    QLabel* reasons_;
};

} // namespace dimerlab::ui
