#pragma once

#include "core/run/observation.h"

#include <optional>

namespace dimerlab {

enum class EndCause : std::uint8_t { LessonStop, FullBox };

struct Ending {
    EndCause cause = EndCause::FullBox;
    Observation seen;
};

/// Tells when a run that is watched has come to its end. It looks at fixed times, so that the
/// speed of playing cannot move the end.
class EndWatch {
public:
    /// `stop` is a lesson's criterion, or empty. `speed` is the lesson's, in time units a second.
    /// What holds of the run already will not end it.
    EndWatch(std::string stop, std::vector<edit::Plant> nuclei, double speed,
             const RecordedRun& run);

    /// The next count of moves at which to look.
    [[nodiscard]] std::uint64_t dueAfter(std::uint64_t moves) const {
        return (moves / movesApart_ + 1) * movesApart_;
    }
    /// After an edit, a cause that no longer holds can end the run again. One that
    /// was awaited still is, even if it has come to hold since the last look.
    void rearm(const RecordedRun& run);

    /// Each cause ends a run once.
    std::optional<Ending> look(const RecordedRun& run);

private:
    [[nodiscard]] bool hasStopped(const RecordedRun& run) const;

    std::string stop_;
    std::vector<edit::Plant> nuclei_;
    std::uint64_t movesApart_;
    bool awaitsStop_;
    bool awaitsFullBox_;
};

/// Whether dimers cover all but the vacancies and seams of a crystal.
bool isFull(const Parameters& parameters, const Engine& engine);

} // namespace dimerlab
