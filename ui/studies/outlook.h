#pragma once

#include "core/sampling/rate/nucleation_model.h"

namespace dimerlab::ui {

/// The best that is known of the barriers and rates at the present conditions. Until fresh samples
/// are good enough, that is a forecast from those of earlier conditions.
class Outlook {
public:
    /// The results are those sampled at these parameters so far, or null.
    void update(const Parameters& parameters, const BarrierResult* barrier, const RateResult* rate);
    void forgetEarlierSamples() { basis_ = {}; }

    [[nodiscard]] const BarrierResult& barrier() const { return barrier_; }
    [[nodiscard]] const RateResult& rate() const { return rate_; }

    /// Whether the species' curve is a forecast over a change that matters. It then has no errors.
    [[nodiscard]] bool previewsBarrier(Species species) const { return previewsBarrier_[species]; }
    [[nodiscard]] bool previewsRate(Species species) const { return previewsRate_[species]; }

private:
    void chooseBarrier(Species species, std::vector<const BarrierCurve*> sampled,
                       const std::optional<NucleationModel>& forecast);
    void chooseRate(Species species, const RateCurve* sampled,
                    const std::optional<NucleationModel>& forecast);

    PerSpecies<std::shared_ptr<const NucleationModel>> basis_;
    BarrierResult barrier_;
    RateResult rate_;
    PerSpecies<bool> previewsBarrier_;
    PerSpecies<bool> previewsRate_;
};

} // namespace dimerlab::ui
