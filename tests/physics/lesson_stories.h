#pragma once

#include "core/io/preset.h"

#include <algorithm>
#include <functional>
#include <map>

namespace dimerlab::test {

/// A preset's run, with time in seconds of watching at the preset's own speed.
class WatchedRun {
public:
    explicit WatchedRun(const Preset& preset)
        : speed_(preset.speed), run_(startRun(preset, preset.parameters)) {}

    WatchedRun& at(double seconds) {
        run_.seek(static_cast<std::uint64_t>(seconds * speed_) *
                  run_.parameters().size.movesPerTimeUnit());
        return *this;
    }

    int largest(Species species) { return run_.engine().largestCluster(species); }
    double cover(Species species) {
        return run_.parameters().size.density(run_.engine().count(species));
    }
    auto crystals(Species species, int dimers) {
        return std::ranges::count_if(run_.engine().clusterSizes(species).bonded,
                                     [dimers](int size) { return size >= dimers; });
    }

private:
    double speed_;
    RecordedRun run_;
};

using Story = std::function<bool(WatchedRun&)>;

/// What each preset's text promises within half a minute.
inline std::map<std::string, Story> lessonStories() {
    using enum Species;
    const Story staysASolution = [](WatchedRun& run) {
        return run.at(1).largest(A) < 60 && run.largest(B) < 60;
    };
    const Story greenAloneNucleates = [](WatchedRun& run) {
        return run.at(16).largest(B) > 250 && run.largest(A) < 30;
    };
    return {
        {"green-first-red-wins",
         [](WatchedRun& run) {
             return run.at(4).largest(B) > 2 * run.largest(A) && run.at(16).largest(B) > 250 &&
                    run.at(30).cover(A) > 0.9;
         }},
        {"two-crystals",
         [](WatchedRun& run) { return run.at(15).largest(A) > 230 && run.largest(B) > 270; }},
        {"solubility",
         [](WatchedRun& run) { return run.at(12.5).largest(A) > 1400 && run.largest(B) < 30; }},
        {"critical-nucleus",
         [](WatchedRun& run) {
             return run.at(1).crystals(A, 20) == 2 && run.at(6).crystals(A, 15) == 1 &&
                    run.at(20).largest(A) > 280;
         }},
        {"tuning-the-barriers",
         [](WatchedRun& run) {
             return run.at(5).largest(A) > 100 && run.at(15).largest(A) < 20 &&
                    run.largest(B) > 350;
         }},
        {"equal-barriers",
         [](WatchedRun& run) {
             return run.at(3).largest(B) > 50 && run.at(12).largest(B) < 20 && run.largest(A) > 300;
         }},
        {"steering-with-alpha",
         [](WatchedRun& run) { return run.at(5).largest(B) > 100 && run.at(30).cover(B) > 0.75; }},
        {"populations",
         [](WatchedRun& run) {
             return run.at(20).crystals(A, 80) >= 3 && run.crystals(B, 80) >= 3;
         }},
        {"choosy-wall", greenAloneNucleates},
        {"seeding-impurities", greenAloneNucleates},
        {"depletion-zone",
         [](WatchedRun& run) { return run.at(8).largest(A) > 140 && run.largest(A) < 200; }},
        {"design-a-crystal", [](WatchedRun& run) { return run.at(10).largest(A) > 500; }},
        {"counts-to-rates",
         [](WatchedRun& run) {
             return run.at(12).crystals(A, 60) == 6 && run.crystals(B, 60) == 7;
         }},
        {"tuned-alpha-0.5", staysASolution},
        {"tuned-alpha-0.26", staysASolution},
        {"tuned-alpha-0.1", staysASolution}};
}

} // namespace dimerlab::test
