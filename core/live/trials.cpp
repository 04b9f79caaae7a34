#include "core/live/trials.h"

#include "core/analysis/estimate_text.h"
#include "core/analysis/shares.h"
#include "core/live/estimate_words.h"
#include "core/live/estimator.h"
#include "core/live/odds.h"
#include "core/model/colour_words.h"
#include "core/sampling/chances.h"
#include "core/text/text.h"

#include <cmath>

namespace dimerlab {
namespace {

/// "Red (77): 19 of 40 copies grew, 48% (32 to 63)"
std::string chancesText(Species species, const ChancesResult& result) {
    std::string text = colourHeading(species) + " (" + std::to_string(result.startSize) +
                       "): " + std::to_string(result.grew) + " of " +
                       std::to_string(result.grew + result.dissolved) + " copies grew";
    if (result.undecided > 0)
        text += ", " + std::to_string(result.undecided) + " more undecided";
    if (!result.status.finished)
        return text + "…";
    return text + (result.chance ? ", " + shareText({{result.grew, result.dissolved}}) : "");
}

PerSpecies<int> largestAt(const TrialStart& start) {
    return LatticeFrame(start.configuration, start.parameters.conditions).largest;
}

} // namespace

TrialStart trialStartAt(const Snapshot& snapshot, std::uint64_t question) {
    const Keyframe& now =
        *std::ranges::find(snapshot.record.keyframes, snapshot.moves, &Keyframe::moves);
    return {snapshot.parameters, snapshot.time(), *now.configuration, question};
}

void tryChances(const TrialStart& start, const Job& job, const OnAnswer& onAnswer,
                const std::function<void(const RecordRow&)>& onRow) {
    // A species' chances are those of its largest cluster, which must have room left to grow.
    const int crystal = start.parameters.size.sites() / 6;
    const PerSpecies<int> largest = largestAt(start);
    std::vector<Species> candidates;
    for (const Species species : bothSpecies)
        if (largest[species] >= Census::basinSize && largest[species] < crystal)
            candidates.push_back(species);
    if (candidates.empty()) {
        onAnswer(std::ranges::max(largest.values) >= crystal
                     ? "That is a crystal already. Restart, and plant a nucleus to ask about."
                     : "No cluster has " + std::to_string(Census::basinSize) +
                           " dimers. Plant a nucleus, then ask again.");
        return;
    }
    onAnswer("Running copies from this moment…");
    std::vector<std::string> lines;
    for (const Species species : candidates) {
        lines.emplace_back();
        const auto show = [&](const ChancesResult& result) {
            lines.back() = chancesText(species, result);
            onAnswer(joined(lines, "\n"));
        };
        const ChancesResult found =
            sampleChances(start.parameters, start.configuration,
                          {.species = species, .question = start.question}, job, show);
        RecordRow row{RowKind::Chances, start.parameters, start.time};
        row.copies = {species, found.startSize, found.grew + found.dissolved, found.grew};
        onRow(row);
    }
}

std::optional<PathResult> tryPath(const TrialStart& start, const Job& job,
                                  const OnAnswer& onAnswer) {
    const LatticeSize size = start.parameters.size;
    // The path starts from a solution, and would take the crystal's place.
    if (std::ranges::max(largestAt(start).values) >= Census::crystalSize(size)) {
        onAnswer("There is a crystal already, so no wait is left to skip. Restart first.");
        return std::nullopt;
    }
    if (size.sites() > mostSitesSampledWhole) {
        onAnswer("Skipping needs a lattice of at most 256 × 256 sites.");
        return std::nullopt;
    }
    onAnswer("Looking for a path over the barrier…");
    PathResult path = sampleNucleationPath(
        start.parameters, {{}, start.question, 200}, job, [&](const PathResult& soFar) {
            onAnswer("Looking for a path over the barrier: at " +
                     std::to_string(soFar.sizeReached) + " dimers…");
        });
    if (path.frames.size() > 1)
        return path;
    const std::string notes = notesText(path.status);
    onAnswer("No path. " + (notes.empty() ? "Nothing nucleates here." : notes));
    return std::nullopt;
}

double speedToWatch(const PathResult& path) {
    constexpr double secondsToWatch = 6;
    const double wanted = std::max(1.0, path.frames.back().time / secondsToWatch);
    const double decade = std::pow(10.0, std::floor(std::log10(wanted)));
    double speed = decade;
    for (const double digit : {2, 5})
        if (digit * decade <= wanted)
            speed = digit * decade;
    return speed;
}

std::string stitchedPathText(const Snapshot& snapshot, const RateResult& rates) {
    std::string text;
    for (const EditMark& mark : snapshot.growth.marks()) {
        if (mark.kind != MarkKind::StitchedPath || mark.from > snapshot.time())
            continue;
        text = snapshot.time() < mark.to ? "This path is stitched from many short runs."
                                         : "A stitched path led here.";
        // The chart's rates are far better than the path's one pass, if no edit has come since.
        const std::optional<Estimate> refined = meanWaitOf(rates, snapshot.parameters.size);
        if (refined && refined->error && &mark == &snapshot.growth.marks().back())
            text += " Mean wait skipped: " + estimateText(*refined) + " time units.";
        else if (mark.skippedWait)
            text += " Mean wait skipped: of the order of " +
                    powerOfTenText(static_cast<int>(std::lround(std::log10(*mark.skippedWait)))) +
                    " time units.";
    }
    return text;
}

} // namespace dimerlab
