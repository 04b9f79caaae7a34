#pragma once

#include "core/sweep/results.h"

#include <filesystem>

namespace dimerlab {

/// The CSV of a sweep under way. Each row is on the disk when `add` returns.
class SweepFile {
public:
    /// Takes over the rows of a file that is there. Throws InputError, and leaves it alone, if it
    /// is no sweep, or is of another method or other conditions.
    SweepFile(std::filesystem::path path, SweepResults empty, SweepPlan plan);

    [[nodiscard]] const SweepResults& results() const { return results_; }
    /// Sentences on the copies that were kept of what someone else had put in the file.
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

    /// Many rows cost little more than one, since they wait for the disk together.
    void add(const std::vector<SweepRow>& rows);
    /// Sorts the rows, so that the file does not show how the work was split.
    void tidy();

private:
    [[nodiscard]] std::string bytesOnDisk() const;
    [[nodiscard]] bool changedByOthers() const;
    void merge(const std::string& bytes);
    void keepCopy(const std::string& bytes);
    void rewrite();

    std::filesystem::path path_;
    SweepResults results_;
    SweepPlan plan_;
    std::shared_ptr<void> lock_;
    std::uintmax_t bytesWritten_ = 0;
    std::vector<std::string> notes_;
};

} // namespace dimerlab
