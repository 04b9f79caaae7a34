// New Run gives a lesson another seed and leaves its words standing, so they must hold for most.

#include "core/live/boxes.h"
#include "core/run/typical_nucleus.h"
#include "core/sampling/chances.h"
#include "core/sampling/stepping.h"
#include "tests/physics/lesson_stories.h"
#include "tests/physics/validation.h"

namespace dimerlab::validation {
namespace {

using test::atTheEnd;

/// Doubles the seeds until it is clear, with 99% credibility, whether most keep each promise. One
/// that is still in doubt at the end fails.
void checkOverSeeds(Comparison& table, const Job& job, const std::string& label,
                    const Preset& preset, const Parameters& start, const test::Story& story) {
    constexpr std::size_t mostSeeds = 256;
    constexpr std::uint64_t firstSeed = 5000;
    const auto shareOf = [](const CrystalCounts& counts) { return inferShareOfA(counts, 0.99); };
    const auto isInDoubt = [&](const CrystalCounts& counts) {
        return shareOf(counts).low <= 0.5 && shareOf(counts).high >= 0.5;
    };
    std::vector<CrystalCounts> keptAndBroken(story.size());
    std::size_t seeds = 0;
    while (seeds < mostSeeds && std::ranges::any_of(keptAndBroken, isInDoubt)) {
        const std::size_t more = std::max<std::size_t>(8, seeds);
        for (const std::vector<bool>& kept : runTasks(job, more, [&](std::size_t run) {
                 return test::promisesKept(
                     preset, {start.conditions, start.size, firstSeed + seeds + run}, story);
             }))
            for (std::size_t index = 0; index < kept.size(); ++index)
                ++keptAndBroken[index].values.at(kept[index] ? 0 : 1);
        seeds += more;
    }
    for (std::size_t index = 0; index < story.size(); ++index)
        table.add(label + ": " + story[index].criterion,
                  std::to_string(keptAndBroken[index].values[0]) + " of " + std::to_string(seeds),
                  shareOf(keptAndBroken[index]).low > 0.5);
}

/// Students find the marks by trying values of μ. Green's is −2.965, and red's −3.028.
void checkSolubilityByHand(Comparison& table, const Job& job) {
    Preset preset = loadPreset("solubility");
    const auto check = [&](const std::string& mu, const test::Story& story) {
        checkOverSeeds(table, job, "solubility, μ = " + mu, preset,
                       withSettings(preset.parameters, {{Parameter::Mu, mu}}), story);
    };
    check("-3.04", {{atTheEnd, "nucleus 1 < 1120 and nucleus 2 < 1120"}});
    check("-2.95", {{atTheEnd, "nucleus 1 > 1120 and nucleus 2 > 1120"}});
    preset.nuclei.push_back({Species::A, {70, 40}, 200});
    check("-3.01", {{3, "nucleus 3 < 10"}, {atTheEnd, "nucleus 1 > 1120 and nucleus 2 < 1120"}});
}

/// As in the lab hour: the lesson's nuclei are erased, and another is planted in their place.
Estimate chanceOfPlanted(int dimers, const Job& job) {
    const Preset preset = loadPreset("critical-nucleus");
    return meanOf(runTasks(job, 100, [&](std::size_t seed) {
        RecordedRun run =
            startRun(preset, {preset.parameters.conditions, preset.parameters.size, seed});
        for (const edit::Plant& planted : preset.nuclei)
            run.apply(edit::Erase{planted.centre, 12});
        run.advance(2000 * run.parameters().size.movesPerTimeUnit());
        run.apply(madeTypical({Species::A, {40, 30}, dimers}, run, streamKey(seed, "plant")));
        const auto executor = makeThreadExecutor(1);
        const ChancesResult copies = sampleChances(
            run.parameters(), run.engine().state().configuration, {.copies = 2}, {*executor});
        return copies.grew / 2.0;
    }));
}

} // namespace

void lessonStoriesHold(Comparison& table, const Job& job) {
    for (const auto& [name, stories] : test::lessonStories()) {
        const Preset preset = loadPreset(name);
        const std::vector<Parameters> starts = test::startsOf(preset);
        for (std::size_t link = 0; link < starts.size(); ++link)
            checkOverSeeds(table, job, link > 0 ? name + ", link " + std::to_string(link) : name,
                           preset, starts[link], without(test::Seeds::Own, stories.at(link)));
    }
}

void handsOnLessonsHold(Comparison& table, const Job& job) {
    checkSolubilityByHand(table, job);
    for (const auto& [dimers, stated] : {std::pair{40, 0.02}, {77, 0.42}, {140, 0.97}})
        table.add("critical-nucleus: chance of " + std::to_string(dimers) + " dimers",
                  chanceOfPlanted(dimers, job), Estimate{stated, 0.005});
}

void boxLessonsHold(Comparison& table, const Job& job) {
    const auto check = [&](const std::string& name, int plays, const char* criterion,
                           double statedShare) {
        const Preset preset = loadPreset(name);
        BoxesPlan plan{pinnedBy(preset), boxesInGroup(preset.show.boxes, 2), 0, preset.lesson.stop};
        plan.groups.push_back(preset.parameters);
        std::vector<std::string> scores;
        std::vector<CrystalCounts> wins;
        bool always = true;
        for (int play = 1; play <= plays; ++play) {
            plan.firstSeed = std::uint64_t{10'000} * play;
            Boxes boxes(plan);
            boxes.advance(100'000'000, job.executor);
            const Observation seen = boxes.snapshot(job.executor)->ending.value().seen;
            always = always && holds(criterion, seen);
            wins.push_back(seen.wins);
            scores.push_back(filledIn(
                "{pinned red wins}:{pinned green wins} and {red wins}:{green wins}", seen));
        }
        table.add(name, joined(scores, "; "), always);
        const auto [red, green] = pooledCounts(wins).values;
        table.add(name + ": red's share on the right",
                  proportion(static_cast<int>(red), static_cast<int>(red + green)),
                  Estimate{statedShare, 0.02});
    };
    check("steering-with-alpha", 3, "green wins > red wins and pinned red wins > pinned green wins",
          0.35);
    check("populations-and-rates", 5, "red wins > 0 and green wins > 0", 11.0 / 30);
}

} // namespace dimerlab::validation
