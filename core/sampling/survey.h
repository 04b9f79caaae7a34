#pragma once

#include "core/sampling/survey_samples.h"
#include "core/sampling/verdict.h"

namespace dimerlab {

/// The verdicts that need a rough F(λ). It samples only as far as it is asked, on the calling
/// thread and from a seed of its own, so every method and every seed gets the same answers.
class Survey {
public:
    Survey(Parameters parameters, std::stop_token stop)
        : parameters_(std::move(parameters)), stop_(std::move(stop)) {}

    [[nodiscard]] const Parameters& parameters() const { return parameters_; }

    /// From small clusters of both species, in some hundredths of a second. It may miss that the
    /// solution is undersaturated.
    [[nodiscard]] Verdict quickVerdict(Species species) const;
    /// Also follows F in the bulk, up to its top or past 25 kT.
    [[nodiscard]] Verdict verdict(Species species) const;
    /// For a method with a curve of its own, whose top spares that.
    [[nodiscard]] Verdict verdictBeside(const BarrierCurve& curve, Species species) const;

    /// Why forward flux cannot follow the largest cluster of this species, or of either if empty.
    [[nodiscard]] std::vector<Species> obstaclesTo(std::optional<Species> followed) const;

    /// To about 1 kT, up to its top, this size or 25 kT. A closed system's is that of an open one
    /// with the same solution. Empty where it cannot be sampled.
    [[nodiscard]] const BarrierCurve& roughBarrier(Species species, int size) const;

    void addNote(StudyStatus& status, Verdict verdict, Species species) const {
        status.add(species, explain(verdict, parameters_, species));
    }
    /// Whether a stop left a question open. A result that rests on it is not finished.
    [[nodiscard]] bool wasStopped() const { return wasStopped_; }

private:
    enum class Place : std::uint8_t { Box, Bulk };

    [[nodiscard]] const Parameters& sampledIn(Place place) const;
    const BarrierCurve& climb(Place place, Species species,
                              const std::function<bool(const BarrierCurve&)>& isEnough) const;
    [[nodiscard]] Verdict ownVerdict(Species species) const;

    Parameters parameters_;
    std::stop_token stop_;
    mutable std::array<std::optional<Parameters>, 2> sampled_; ///< By Place, as are the curves.
    mutable std::array<PerSpecies<std::optional<RoughCurve>>, 2> curves_;
    mutable std::optional<PerSpecies<Solute>> solution_;
    mutable PerSpecies<std::optional<Verdict>> own_;
    mutable PerSpecies<std::optional<Verdict>> inBulk_;
    mutable bool wasStopped_ = false;
};

/// A sentence for a solution whose density could not be measured.
std::string whyNoDensity(const Parameters& parameters, const std::stop_token& stop);

} // namespace dimerlab
