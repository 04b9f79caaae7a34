#pragma once

#include "ui/docks/estimate_dock.h"

namespace dimerlab::ui {

/// I(λ), with this run's counts on it.
class RateDock : public EstimateDock {
public:
    RateDock(Session& session, const LiveEstimates& estimates, const Appearance& appearance);

    [[nodiscard]] Subject subject() const override { return Subject::Rate; }

protected:
    void display(const Snapshot& snapshot) override;
};

} // namespace dimerlab::ui
