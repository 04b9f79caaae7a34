#pragma once

#include "core/dynamics/engine.h"

#include <variant>

namespace dimerlab {

namespace edit {

/// A nucleus, which takes the place of any dimers in its way.
struct Plant {
    Species species = Species::A;
    Site centre;
    int dimers = 1;
    /// Where each of its horizontal dimers lies, from the centre. Without that, or if it would meet
    /// an obstacle or itself round the lattice, the nucleus is a round piece of perfect crystal.
    std::vector<Offset> shape{};
    /// Dissolved dimers that come with it, where they find room and touch nothing of their colour.
    std::vector<Dimer> solution{};
    /// It is instead a band from the top to the bottom, whose edges are flat.
    bool isSlab = false;

    bool operator==(const Plant&) const = default;
};

/// Removes every dimer with an end within `radius` sites of the centre.
struct Erase {
    Site centre;
    int radius = 0;

    bool operator==(const Erase&) const = default;
};

} // namespace edit

/// New conditions, a change by hand, or a whole new lattice of the same size.
using Edit = std::variant<Conditions, edit::Plant, edit::Erase, Configuration>;

struct TimedEdit {
    std::uint64_t moves = 0; ///< Made before the edit.
    Edit edit;

    bool operator==(const TimedEdit&) const = default;
};

/// A stored lattice from which the run can go on.
struct Keyframe {
    std::uint64_t moves = 0;
    std::size_t editsDone = 0;
    std::shared_ptr<const Configuration> configuration; ///< Shared, so that records copy cheaply.
};

/// Changes when an engine comes to use its random numbers differently.
inline constexpr int currentStreamVersion = 1;

/// All that decides a run, and enough lattices to reach any moment of it soon.
struct RunRecord {
    Parameters start;
    EngineChoice engine = EngineChoice::Auto;
    /// With any other than the current one, the stored lattices hold but replay is impossible.
    int streamVersion = currentStreamVersion;
    std::vector<TimedEdit> edits;
    /// In order. The last is the end of the run. Before the first lies the empty lattice.
    std::vector<Keyframe> keyframes;

    [[nodiscard]] std::uint64_t endMoves() const {
        return keyframes.empty() ? 0 : keyframes.back().moves;
    }
    [[nodiscard]] double endTime() const { return start.size.timeAt(endMoves()); }
    [[nodiscard]] std::size_t keyframeBytes() const;
    /// The parameters after this many edits.
    [[nodiscard]] Parameters parametersAfter(std::size_t editsDone) const;
};

/// A run that remembers its past in bounded memory, by thinning its keyframes and replaying.
/// At a given count of moves, all edits made at that count have been applied.
class RecordedRun {
public:
    static constexpr std::size_t usualMemoryBytes = std::size_t{48} << 20;

    explicit RecordedRun(const Parameters& parameters, EngineChoice choice = EngineChoice::Auto,
                         std::size_t memoryBytes = usualMemoryBytes);
    /// Stands at the end of the record.
    explicit RecordedRun(RunRecord record, std::size_t memoryBytes = usualMemoryBytes);

    /// For reading. Change the run only through this class. Switching an extension may replace it.
    [[nodiscard]] Engine& engine() const { return *engine_; }
    /// As they are at this moment.
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] std::uint64_t moves() const { return engine_->moves(); }
    /// The furthest that the run has been on this branch.
    [[nodiscard]] std::uint64_t endMoves() const { return std::max(moves(), record_.endMoves()); }
    [[nodiscard]] const std::vector<TimedEdit>& edits() const { return record_.edits; }
    [[nodiscard]] bool canReplay() const { return record_.streamVersion == currentStreamVersion; }

    /// Before the end, this replays the recorded edits as they fall due.
    void advance(std::uint64_t moves);
    /// Forgets whatever came after this moment. Throws InputError, and changes nothing, for
    /// conditions out of range, a site off the lattice, a lattice that does not fit, or a nucleus
    /// of a species that has no crystal.
    void apply(const Edit& edit);
    /// Forgets whatever came after this moment.
    void cutHere();

    /// Goes to the last stored lattice at or before a moment, unless the present is nearer. The
    /// caller can then advance the rest of the way in pieces. Without replay, it can get no nearer.
    void seekKeyframe(std::uint64_t moves);
    /// All the way in one call, or as near as the stored lattices allow.
    void seek(std::uint64_t moves);

    /// The whole branch. Its keyframes include the present and the end.
    [[nodiscard]] RunRecord record() const;
    [[nodiscard]] std::size_t keyframeBytes() const { return record_.keyframeBytes(); }

private:
    [[nodiscard]] Keyframe present() const;
    void load(const Keyframe& keyframe);
    void setConditions(const Conditions& conditions);
    void perform(const Edit& edit);
    void performDueEdits();
    void keepEnd();
    void thin();

    RunRecord record_;
    std::size_t memoryBytes_;
    Parameters parameters_;
    std::unique_ptr<Engine> engine_;
    std::size_t editsDone_ = 0;
    std::uint64_t keyframeSpacing_;
};

/// Whether a planted shape stays clear of its own periodic image.
bool fitsWithin(const std::vector<Offset>& shape, LatticeSize size);

/// Throws InputError if the edit cannot be made on a lattice of this size.
void validate(const Edit& edit, LatticeSize size);
/// Also throws if it cannot be made under these conditions.
void validateUnder(const Edit& edit, const Parameters& parameters);

} // namespace dimerlab
