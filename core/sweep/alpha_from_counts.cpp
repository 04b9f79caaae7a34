#include "core/sweep/alpha_from_counts.h"

#include "core/io/settings_text.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

std::optional<WinsAtAlpha> winsOfRow(const SweepRow& row, const Method& method) {
    const double alpha = row.point.parameters.conditions.alpha;
    // A released sweep of races knows only who was first to the target.
    if (const std::string key = row.values.contains("born_first_a") ? "born_first" : "first";
        method.measures(key))
        return WinsAtAlpha{alpha,
                           {{countIn(row.values, key + "_a"), countIn(row.values, key + "_b")}}};
    const auto share = row.values.find(redFirstKey);
    return share == row.values.end() ? std::nullopt : equivalentWins(alpha, share->second);
}

} // namespace

AlphaExplanation explainCounts(const CrystalCounts& counts,
                               const std::vector<WinsAtAlpha>& simulated, double level) {
    AlphaExplanation result{std::nullopt, fitAlphaResponse(simulated)};
    if (!result.response) {
        result.notes.emplace_back(
            "No point with α between 0 and 1 has measured who nucleates first.");
        return result;
    }
    const AlphaResponse& line = *result.response;
    result.alpha = inferAlpha(counts, line, level);
    if (!result.alpha) {
        result.notes.emplace_back("Red's share does not clearly rise with α in the sweep. It needs "
                                  "more runs, or a wider range of α.");
        return result;
    }
    const std::string lowest = formatNumber(line.lowestAlpha);
    const double found = result.alpha->median.value_or(line.lowestAlpha);
    if (line.lowestAlpha == line.highestAlpha)
        result.notes.push_back("Only α = " + lowest +
                               " was simulated, so each rate is taken to be proportional to its "
                               "species' share of the moves.");
    else if (found < line.lowestAlpha || found > line.highestAlpha)
        result.notes.push_back("This α is extrapolated: the sweep covers " + lowest + " to " +
                               formatNumber(line.highestAlpha) + ".");
    if (line.strays)
        result.notes.emplace_back(
            "The sweep strays from the fitted law by more than its errors, so "
            "the interval of α was widened.");
    return result;
}

Parameters withoutAlphaAndSeed(Parameters parameters) {
    parameters.conditions.alpha = Conditions{}.alpha;
    parameters.seed = Parameters{}.seed;
    return parameters;
}

std::vector<SweptWins> winsOf(const SweepResults& sweep) {
    if (!sweep.method().measures(redFirstKey))
        throw InputError("the sweep is of " + sweep.method().name +
                         ", but only one of race or rate says who nucleates first");
    std::vector<SweptWins> groups;
    std::map<std::string, std::size_t> groupOfConditions;
    for (const SweepRow& row : sweep.rows()) {
        SweptWins own{sweep.placeOf(row.point), withoutAlphaAndSeed(row.point.parameters)};
        std::erase_if(own.place, [](const Setting& one) {
            return one.parameter == Parameter::Alpha || one.parameter == Parameter::Seed;
        });
        const auto [entry, isNew] = groupOfConditions.emplace(
            settingsText(settingsLeadingTo(own.parameters)), groups.size());
        if (isNew)
            groups.push_back(own);
        if (const auto wins = winsOfRow(row, sweep.method()))
            groups[entry->second].wins.push_back(*wins);
    }
    return groups;
}

std::vector<AlphaExplanation> explainCounts(const CrystalCounts& counts, const SweepResults& sweep,
                                            double level) {
    std::vector<AlphaExplanation> explanations;
    for (const SweptWins& group : winsOf(sweep)) {
        explanations.push_back(explainCounts(counts, group.wins, level));
        explanations.back().place = group.place;
        explanations.back().parameters = group.parameters;
    }
    return explanations;
}

std::vector<std::string> notesOnCounts(const std::vector<CrystalCounts>& samples) {
    const CrystalCounts total = pooledCounts(samples);
    if (total == CrystalCounts{})
        return {"Nothing was counted, so any ratio is possible."};
    for (const Species species : bothSpecies)
        if (total[species] == 0)
            return {"No crystal of " + std::string(name(species)) +
                    " was seen, so the counts give only a bound."};
    if (const double chance = homogeneityOf(samples).value_or(1); chance < 0.01)
        return {"The samples differ by more than chance (p " +
                (chance < 1e-6 ? "< 1e-06" : "= " + formatSignificant(chance, 1)) +
                "). They do not share one ratio, so the interval of their sum is too narrow."};
    return {};
}

std::string formatCredible(const Credible& credible, const CrystalCounts& counts) {
    if (!credible.median)
        return "unknown";
    // Two digits of the distance to the nearer end, or for a share near 1 of what it lacks.
    const auto rounded = [](double value, double distance) {
        const int decimals =
            1 - static_cast<int>(std::floor(std::log10(std::max(distance, 1e-30))));
        return value < 1e-4 || value >= 1e7 ? formatSignificant(value, 3)
                                            : formatFixed(value, std::clamp(decimals, 0, 12));
    };
    const double median = *credible.median;
    if (counts[Species::A] == 0)
        return "below " + rounded(credible.high, credible.high);
    if (counts[Species::B] == 0)
        return "above " +
               rounded(credible.low, std::min(credible.low, credible.high - credible.low));
    const double distance = std::min(median - credible.low, credible.high - median);
    return rounded(median, distance) + " (" +
           rounded(credible.low, std::min(distance, credible.low * 10)) + " to " +
           rounded(credible.high, distance) + ")";
}

} // namespace dimerlab
