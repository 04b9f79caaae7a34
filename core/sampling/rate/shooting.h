#pragma once

// Rates by shooting. The barrier gives N(λ), short runs through its top give D (crossing.h), and
// together they give K (nucleation_model.h). Every barrier is climbed before the first shot.

#include "core/sampling/rate/odds.h"
#include "core/sampling/rate/rate_plan.h"
#include "core/sampling/rate/volleys.h"
#include "core/sampling/survey.h"

namespace dimerlab {

struct ShotOptions : RateOptions {
    const Survey* survey = nullptr;
    std::size_t firstLevel = 0; ///< How often the shortest lag is doubled before any shot.
};

struct ShootingState {
    std::vector<Ladder> ladders;
    PerSpecies<Shots> shots{};
    std::vector<SampledSolution> solutions{};

    [[nodiscard]] bool hasShots() const {
        return shots[Species::A].volleys + shots[Species::B].volleys > 0;
    }

    void serialize(auto& archive) { archive(ladders, shots, solutions); }
};

/// What shooting found for one species on one lattice.
struct ShotRate {
    NucleationModel model;
    BarrierCurve sampled; ///< F itself. The model's curve is raised where nuclei rest.

    /// The parameters are the caller's, and the rest serves only forecasts.
    void serialize(auto& archive) {
        archive(model.species, model.end, model.barrier, model.solution, model.diffusion,
                model.reservoirShare, model.lagBias, model.volleys, model.rests, model.verdict,
                sampled);
    }
};

/// Puts the curve into the result, with the notes that `found` calls for.
void addShotCurve(RateResult& result, RateCurve curve, const ShotRate& found);

/// Meets StepsToward, for one placement of any impurities.
class ShootingMethod {
public:
    using State = ShootingState;

    ShootingMethod(const Parameters& parameters, ShotOptions options, const Job& job);

    [[nodiscard]] State start() const;
    void step(State& state) const;
    [[nodiscard]] RateResult result(const State& state) const;
    /// One for each ladder.
    [[nodiscard]] std::vector<ShotRate> ratesOf(const State& state) const;

private:
    [[nodiscard]] StreamKey keyOf(std::string_view part) const;
    /// At the conditions of its shots.
    [[nodiscard]] NucleationModel modelOf(const State& state, const Ladder& ladder) const;
    void stirSolutions(State& state) const;
    void shoot(State& state, const Ladder& ladder, const NucleationModel& model) const;

    Parameters parameters_;
    ShotOptions options_;
    const Job& job_;
    Parameters equilibrium_;
    LadderSampler ladders_;
};

} // namespace dimerlab
