#pragma once

// The record: a table with a row for each decided run, which a student can hand in.

#include "core/io/table.h"
#include "core/sampling/births.h"

namespace dimerlab {

enum class RowKind : std::uint8_t {
    Run,          ///< Watched alone, from an empty box.
    EditedRun,    ///< The same, but its conditions changed on the way.
    Box,          ///< One of many boxes, and counted in their score.
    UnscoredBox,  ///< Decided, but the score ended while an older nucleus was still in doubt.
    Race,         ///< One run of the method `race`.
    Answer,       ///< The end of a lesson with a question.
    Chances,      ///< Copies of one moment, and how many of them grew.
    Crystallites, ///< Counted on the lattice.
};

/// As the column `kind` has it: "edited run".
std::string_view name(RowKind kind);

struct Copies {
    Species species = Species::A;
    int clusterSize = 0;
    int decided = 0;
    int grew = 0;

    bool operator==(const Copies&) const = default;
};

struct RecordRow {
    RowKind kind = RowKind::Run;
    Parameters parameters{};
    double time = 0; ///< When it was decided, asked or counted.
    std::optional<Species> winner{};
    double birthTime = 0; ///< Of the winner.
    std::string lesson{};
    std::string prediction{};
    std::string answer{}; ///< The prediction that came true.
    std::optional<PerSpecies<int>> crystallites{};
    std::optional<Copies> copies{};
    std::optional<int> raceRun{}; ///< A race's runs share its seed, and are numbered from 1.

    /// Whether its parameters alone give this run again.
    [[nodiscard]] bool canBeReplayed() const {
        return kind == RowKind::Run || kind == RowKind::Box || kind == RowKind::UnscoredBox;
    }
    bool operator==(const RecordRow&) const = default;
};

RecordRow rowOf(RowKind kind, const Parameters& parameters, const Birth& winner, double decidedAt);

/// Whether both tell of the same event, as when a run is replayed.
bool isRepeat(const RecordRow& one, const RecordRow& other);

Table recordTable(const std::vector<RecordRow>& rows);

/// Empty if the bytes are some other table. Throws InputError, with the line, for a bad row.
std::optional<std::vector<RecordRow>> parseRecord(std::string_view bytes);

} // namespace dimerlab
