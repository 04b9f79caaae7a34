// The lessons that play many boxes take new seeds each time, so their words must hold over seeds.

#include "core/live/boxes.h"
#include "tests/physics/validation.h"

namespace dimerlab::validation {

void boxLessonsHold(Comparison& table, const Job& job) {
    struct Claim {
        const char* lesson;
        std::optional<std::size_t> link;
        const char* criterion;
    };
    constexpr int plays = 3;
    for (const auto& [lesson, link, criterion] :
         {Claim{"steering-with-alpha",
                {},
                "green wins > red wins and pinned red wins > pinned green wins"},
          Claim{"steering-with-alpha", 0, "green wins < 7"},
          Claim{"populations",
                {},
                "red wins > 0 and green wins > 0 and pinned green wins < green wins"},
          Claim{"populations", 0, "green wins > red wins"}}) {
        const Preset preset = loadPreset(lesson);
        BoxesPlan plan{pinnedBy(preset), boxesInGroup(preset.show.boxes, 2), 0, preset.lesson.stop};
        plan.groups.push_back(
            withSettings(preset.parameters,
                         link ? preset.lesson.toTry.at(*link).settings : std::vector<Setting>()));
        std::vector<std::string> scores;
        bool always = true;
        for (int play = 1; play <= plays; ++play) {
            plan.firstSeed = 10'000 * play;
            Boxes boxes(plan);
            boxes.advance(100'000'000, job.executor);
            const Observation seen = boxes.snapshot(job.executor)->ending.value().seen;
            always = always && holds(criterion, seen);
            scores.push_back(filledIn(
                "{pinned red wins}:{pinned green wins} and {red wins}:{green wins}", seen));
        }
        table.add(std::string(lesson) + (link ? ", its link" : ""), joined(scores, "; "), always);
    }
}

} // namespace dimerlab::validation
