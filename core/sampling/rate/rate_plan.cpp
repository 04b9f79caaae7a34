#include "core/sampling/rate/rate_plan.h"

#include "core/model/favoured_crystal.h"
#include "core/text/input_error.h"

namespace dimerlab {
namespace {

std::string clauseOf(RateReason reason) {
    switch (reason) {
    case RateReason::Requested:
        return "it was asked for";
    case RateReason::Checkpoint:
        return "the checkpoint was made with it";
    case RateReason::ShotsApply:
        return "it is the quicker method and nothing rules it out";
    case RateReason::LocalTransport:
        return "shots need the paper's transport";
    case RateReason::ClosedSystem:
        return "shots need an open system";
    case RateReason::NoCrystal:
        return "the face energies favour no single crystal";
    case RateReason::EitherSpecies:
        return "shots follow one species at a time";
    case RateReason::FluxOption:
        return "shots have no rounds, interfaces or recipe to set";
    case RateReason::LowBarrier:
        return "a barrier is too low for shots";
    case RateReason::Conversion:
        return "a colour with few moves of its own is supplied by conversion";
    }
    return "";
}

std::optional<RateReason> conditionAgainstShots(const Conditions& conditions,
                                                const std::vector<Species>& wanted) {
    if (conditions.extensions.transport.isClosed())
        return RateReason::ClosedSystem;
    if (conditions.extensions.transport.isLocal())
        return RateReason::LocalTransport;
    for (const Species species : wanted)
        if (formsClusters(conditions, species) && whyNoCrystal(conditions, species))
            return RateReason::NoCrystal;
    // Shots are timed by the species' own moves.
    if (conditions.extensions.transport.converts() && std::abs(conditions.alpha - 0.5) > 0.4 + 1e-9)
        return RateReason::Conversion;
    return std::nullopt;
}

} // namespace

std::string_view name(RateMethod method) {
    constexpr std::array<std::string_view, 3> names{"auto", "shooting", "flux"};
    return names.at(static_cast<std::size_t>(method));
}

std::string RatePlan::text() const {
    return (method == RateMethod::Shooting ? "Shooting, because " : "Forward flux, because ") +
           clauseOf(reason) + ".";
}

bool canShoot(const Conditions& conditions, const std::vector<Species>& species) {
    return !conditionAgainstShots(conditions, species);
}

std::optional<RateReason> optionAgainstShots(const RateOptions& options) {
    const FluxOptions& flux = options.flux;
    if (options.eitherSpecies)
        return RateReason::EitherSpecies;
    // Shots give I(λ) only for the paper's λ_S and λ_0.
    if (flux.gap || flux.maxSize || flux.configurations || flux.rounds ||
        flux.recipe == Recipe::Paper || flux.solutionSize != FluxOptions::paperSolutionSize ||
        flux.firstInterface != FluxOptions::paperFirstInterface)
        return RateReason::FluxOption;
    return std::nullopt;
}

RatePlan planRate(const Conditions& conditions, const RateOptions& options) {
    std::optional<RateReason> obstacle = conditionAgainstShots(conditions, options.species);
    if (!obstacle)
        obstacle = optionAgainstShots(options);
    if (options.method == RateMethod::Shooting && obstacle)
        throw InputError("shooting cannot be used here: " + clauseOf(*obstacle) +
                         ". Use the method flux");
    if (options.method != RateMethod::Auto)
        return {options.method, RateReason::Requested};
    return obstacle ? RatePlan{RateMethod::Flux, *obstacle}
                    : RatePlan{RateMethod::Shooting, RateReason::ShotsApply};
}

} // namespace dimerlab
