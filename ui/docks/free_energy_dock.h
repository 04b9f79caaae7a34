#pragma once

#include "ui/docks/estimate_dock.h"

namespace dimerlab::ui {

/// F(λ) from umbrella sampling, with this run's counts and nuclei on it.
class FreeEnergyDock : public EstimateDock {
public:
    FreeEnergyDock(Session& session, const LiveEstimates& estimates, const Appearance& appearance);

    [[nodiscard]] Subject subject() const override { return Subject::FreeEnergy; }

protected:
    void display(const Snapshot& snapshot) override;
};

} // namespace dimerlab::ui
