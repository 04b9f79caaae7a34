#include "core/sweep/quantities.h"

#include "core/model/text.h"

#include <array>

namespace dimerlab {
namespace {

SweepQuantity singleQuantity(const std::string& key, std::string title,
                             QuantityScale scale = QuantityScale::Linear) {
    return {key, std::move(title), scale, {{key}}, scale != QuantityScale::Count};
}

/// `jointKey` names a further column, of both species together.
SweepQuantity speciesQuantity(const std::string& key, std::string title,
                              QuantityScale scale = QuantityScale::Linear,
                              const std::string& jointKey = {}) {
    SweepQuantity quantity{key, std::move(title), scale, {}, scale != QuantityScale::Count};
    if (!jointKey.empty())
        quantity.columns.push_back({jointKey});
    for (const Species species : bothSpecies)
        quantity.columns.push_back({columnOf(key, species), species});
    return quantity;
}

SweepQuantity withoutErrors(SweepQuantity quantity) {
    quantity.hasErrors = false;
    return quantity;
}

} // namespace

const std::vector<std::string>& sweepCommandNames() {
    static const std::vector<std::string> names{"race", "rate", "barrier", "coexist", "density"};
    return names;
}

const std::string& name(SweepCommand command) {
    return sweepCommandNames().at(static_cast<std::size_t>(command));
}

const std::vector<SweepQuantity>& quantitiesOf(SweepCommand command) {
    static const SweepQuantity redFirst =
        singleQuantity("probability_a_first", "chance that red is first", QuantityScale::ShareOfA);
    static const std::array<std::vector<SweepQuantity>, 5> byCommand{{
        {redFirst,
         singleQuantity("mean_time", "mean time to the target", QuantityScale::Logarithmic),
         speciesQuantity("nucleation_rate", "nucleation rate K", QuantityScale::Logarithmic),
         speciesQuantity("rate_after_rival", "rate after the rival over rate before"),
         speciesQuantity("first", "runs won", QuantityScale::Count),
         singleQuantity("unfinished", "runs without a winner", QuantityScale::Count)},
        {redFirst,
         speciesQuantity("nucleation_rate", "nucleation rate K", QuantityScale::Logarithmic,
                         "nucleation_rate_any"),
         singleQuantity("alpha_equal_rates", "α for equal rates"),
         speciesQuantity("last_rate", "I(λ) at the last size", QuantityScale::Logarithmic,
                         "last_rate_any"),
         withoutErrors(speciesQuantity("last_size", "last size (dimers)", QuantityScale::Linear,
                                       "last_size_any")),
         withoutErrors(speciesQuantity("upper_bound", "upper bound on K",
                                       QuantityScale::Logarithmic, "upper_bound_any"))},
        {speciesQuantity("barrier", "barrier (kT)"),
         speciesQuantity("critical_size", "critical size (dimers)"),
         speciesQuantity("driving_force", "driving force (kT a dimer)"),
         speciesQuantity("line_tension", "line tension (kT a site)"),
         speciesQuantity("zeldovich_factor", "Zeldovich factor")},
        {speciesQuantity("mu_coexistence", "μ at coexistence"),
         speciesQuantity("density", "density at coexistence"),
         speciesQuantity("supersaturation", "supersaturation")},
        {speciesQuantity("density", "density ρ", QuantityScale::Linear, "density")},
    }};
    return byCommand.at(static_cast<std::size_t>(command));
}

std::string columnOf(std::string_view quantity, Species species) {
    return std::string(quantity) + '_' + lowerCase(name(species));
}

} // namespace dimerlab
