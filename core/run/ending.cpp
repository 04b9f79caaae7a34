#include "core/run/ending.h"

#include "core/model/regions.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

/// Ten looks a second, at round times, unless they would cost as much as the moves between them.
std::uint64_t timeBetweenLooks(double speed, LatticeSize size) {
    const double wanted = std::clamp<double>(speed / 10, size.width, 1e4);
    const double decade = std::pow(10.0, std::floor(std::log10(wanted)));
    return static_cast<std::uint64_t>(decade * std::ceil(wanted / decade));
}

} // namespace

EndWatch::EndWatch(std::string stop, std::vector<edit::Plant> nuclei, double speed,
                   const RecordedRun& run)
    : stop_(std::move(stop)), nuclei_(std::move(nuclei)),
      movesApart_(timeBetweenLooks(speed, run.parameters().size) *
                  run.parameters().size.movesPerTimeUnit()),
      awaitsStop_(!stop_.empty() && !hasStopped(run)),
      awaitsFullBox_(!isFull(run.parameters(), run.engine())) {}

void EndWatch::rearm(const RecordedRun& run) {
    awaitsStop_ = awaitsStop_ || (!stop_.empty() && !hasStopped(run));
    awaitsFullBox_ = awaitsFullBox_ || !isFull(run.parameters(), run.engine());
}

std::optional<Ending> EndWatch::look(const RecordedRun& run) {
    if (run.moves() % movesApart_ != 0)
        return std::nullopt;
    const bool stopped = awaitsStop_ && hasStopped(run);
    const bool full = awaitsFullBox_ && isFull(run.parameters(), run.engine());
    if (!stopped && !full)
        return std::nullopt;
    awaitsStop_ = false;
    awaitsFullBox_ = awaitsFullBox_ && !full;
    return Ending{full ? EndCause::FullBox : EndCause::LessonStop, observe(run, nuclei_)};
}

bool EndWatch::hasStopped(const RecordedRun& run) const {
    return holds(stop_, observe(run, nuclei_));
}

bool isFull(const Parameters& parameters, const Engine& engine) {
    constexpr double crystalCover = 0.94;
    const auto& [conditions, size, seed] = parameters;
    const Extensions& extensions = conditions.extensions;
    const int walls = extensions.walls.any() ? wallRegion(extensions.walls, size).count() : 0;
    // An impurity also spoils about as much again of the crystal round it.
    const double room =
        (size.sites() - walls) * (1 - std::min(0.5, 2 * extensions.impurities.density));
    return 2 * (engine.count(Species::A) + engine.count(Species::B)) >= crystalCover * room;
}

} // namespace dimerlab
