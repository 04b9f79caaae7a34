#pragma once

// What the lessons promise of one box. lesson_test plays each lesson's own seed, and
// validate_lessons many others.

#include "core/io/preset.h"
#include "tests/physics/lesson_sights.h"

#include <map>

namespace dimerlab::test {

enum class Seeds : std::uint8_t { OwnAndMost, Own, Most };

struct Promise {
    /// Of watching, at the lesson's speed. If the lesson pauses sooner, it is judged there.
    double seconds = 0;
    std::string criterion; ///< With a sight, only its description.
    Seeds seeds = Seeds::OwnAndMost;
    bool (*sight)(const RecordedRun&) = nullptr;
};

inline constexpr double atTheEnd = 1000;

/// In order of time.
using Story = std::vector<Promise>;

inline Story without(Seeds leftOut, Story story) {
    std::erase_if(story, [leftOut](const Promise& one) { return one.seeds == leftOut; });
    return story;
}

/// Plays as the window does, and tells which promises are kept.
inline std::vector<bool> promisesKept(const Preset& preset, const Parameters& parameters,
                                      const Story& story) {
    RecordedRun run = startRun(preset, parameters);
    EndWatch watch = endWatchOf(preset, run);
    bool hasEnded = false;
    std::vector<bool> kept;
    for (const Promise& promise : story) {
        const std::uint64_t due = static_cast<std::uint64_t>(promise.seconds * preset.speed) *
                                  parameters.size.movesPerTimeUnit();
        while (!hasEnded && run.moves() < due) {
            run.advance(std::min(due, watch.dueAfter(run.moves())) - run.moves());
            hasEnded = watch.look(run).has_value();
        }
        kept.push_back(promise.sight != nullptr
                           ? promise.sight(run)
                           : holds(promise.criterion, observe(run, preset.nuclei)));
    }
    return kept;
}

/// The lesson's own parameters, and then those of each of its links.
inline std::vector<Parameters> startsOf(const Preset& preset) {
    std::vector starts{preset.parameters};
    for (const Suggestion& suggestion : preset.lesson.toTry)
        if (!suggestion.settings.empty())
            starts.push_back(withSettings(preset.parameters, suggestion.settings));
    return starts;
}

/// A story for each of a lesson's starts. What it says of odds and barriers is in
/// validate_lesson_numbers.cpp.
inline std::map<std::string, std::vector<Story>> lessonStories() {
    using enum Seeds;
    const Promise greenIsFirst{atTheEnd, "green largest >= 300 and red largest < 300"};
    const Story redIsFirstAfterLong{{15, "largest < 100"},
                                    {atTheEnd, "red largest >= 300 and green largest < 300", Most}};
    return {
        {"green-first-red-wins",
         {{{4, "green largest > 60 and red largest < 35", Own},
           {16, "green largest > 250", Own},
           {26, "red cover > 80", Own}},
          {{20, "green cover > 35 and red cover < 15", Own}},
          {{1.5, "count >= 4"}}}},
        {"two-crystals",
         {{{3, "cover < 50"}, {atTheEnd, "nucleus 1 > nucleus 2 and nucleus 1 > 400"}},
          {{atTheEnd, "largest < 50"}},
          {{3, "cover > 50 and nucleus 1 > 130 and nucleus 2 > 170"}}}},
        {"solubility",
         {{{8, "nucleus 1 > 2000 and nucleus 2 < 900", Own},
           {atTheEnd, "nucleus 1 > 1120 and nucleus 2 < 1120", Most}},
          {{3, "nucleus 1 > 1120 and nucleus 2 > 1120"}},
          {{4, "nucleus 1 < 900 and nucleus 2 < 900"}}}},
        {"critical-nucleus",
         {{{1, "nucleus 1 >= 20", Own}, {atTheEnd, "nucleus 1 < 10 and nucleus 2 > 140"}},
          {{atTheEnd, "green largest >= 60 or red count > 2"}},
          {{atTheEnd, "largest < 20"}}}},
        {"tuning-the-barriers",
         {{{atTheEnd, "nucleus 1 < 190"}, {atTheEnd, "nucleus 2 > 190"}},
          {{10, "nucleus 1 > 300"}},
          {{10, "nucleus 1 > 600 and nucleus 1 > nucleus 2"}}}},
        {"equal-barriers",
         {{{atTheEnd, "nucleus 1 > 100"}, {atTheEnd, "nucleus 2 < 100"}},
          {},
          {{atTheEnd, "nucleus 1 > 100 and nucleus 2 > 100"}}}},
        {"paper-conditions", {{}, {}, {}}},
        {"choosy-wall", {{greenIsFirst}, redIsFirstAfterLong, {greenIsFirst}}},
        {"seeding-impurities",
         {{greenIsFirst},
          redIsFirstAfterLong,
          {{atTheEnd, "green gathers impurities", OwnAndMost, sight::greenHasGatheredImpurities}},
          {{atTheEnd, "red largest >= 300 and green largest < 300"}}}},
        {"slow-transport",
         {{{atTheEnd, "nucleus 1 > 100 and nucleus 1 < 400"},
           {atTheEnd, "a zone surrounds it", OwnAndMost, sight::zoneSurroundsTheMiddle},
           {atTheEnd, "the next is at the rim", OwnAndMost, sight::aCrystalLiesInTheReservoir}},
          {{2, "nucleus 1 < 100"}},
          {{1, "nucleus 1 > 400"}},
          {{atTheEnd, "the far side is poorest", Most, sight::farSideIsPoorest}}}},
        {"design-a-crystal",
         {{{10, "nucleus 1 > 300"}}, {{atTheEnd, "nucleus 1 < 10"}}, {{4, "nucleus 1 > 300"}}}},
        {"whole-box",
         {{{8, "red cover > green cover and green count >= 2", Own},
           {atTheEnd, "red cover > 60", Most}},
          {{8, "green cover > red cover", Own}, {atTheEnd, "green cover > 50", Most}}}},
        {"polymorphs",
         {{{0.75, "green largest > 80 and red largest < 30"},
           {atTheEnd, "red largest >= 150 and green largest < 20"}},
          {{0.75, "green largest < 60 and red largest > 60"}, {3, "green largest < 20"}},
          {{5, "green largest > 100 and red largest < 1"}},
          {{3, "the packings mix", OwnAndMost, sight::bricksAndStacksMix}}}}};
}

} // namespace dimerlab::test
