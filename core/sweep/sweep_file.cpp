#include "core/sweep/sweep_file.h"

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/io/platform.h"
#include "core/sweep/sweep_csv.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

std::string optionsInWords(const SweepResults& results) {
    return results.options().empty() ? "the default options" : inQuotes(results.options());
}

bool appendToFile(const std::filesystem::path& path, std::string_view bytes) {
    std::FILE* file = platform::openToWrite(path, platform::Writing::Append);
    if (file == nullptr)
        return false;
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
                         std::fflush(file) == 0 && platform::syncToDisk(file);
    return std::fclose(file) == 0 && written;
}

} // namespace

SweepFile::SweepFile(std::filesystem::path path, SweepResults empty, SweepPlan plan)
    : path_(std::move(path)), results_(std::move(empty)), plan_(std::move(plan)),
      lock_(lockAgainstOthers(path_)) {
    const std::string bytes = bytesOnDisk();
    try {
        merge(bytes);
    } catch (const InputError& error) {
        throw InputError("cannot go on with " + inQuotes(path_.string()) + ": " + error.what() +
                         "; the file is unchanged, and --out can name another");
    }
    rewrite();
}

void SweepFile::add(const std::vector<SweepRow>& rows) {
    std::string lines;
    for (const SweepRow& row : rows) {
        results_.add(row);
        lines += sweepCsvLine(results_, row);
    }
    if (changedByOthers())
        tidy();
    else if (appendToFile(path_, lines))
        bytesWritten_ += lines.size();
    else
        rewrite(); // It gets the rows there after all, or throws with the cause.
}

void SweepFile::tidy() {
    if (changedByOthers()) {
        const std::string bytes = bytesOnDisk();
        try {
            merge(bytes);
        } catch (const InputError&) {
            keepCopy(bytes);
        }
    }
    rewrite();
}

std::string SweepFile::bytesOnDisk() const {
    std::error_code ignored;
    return exists(path_, ignored) ? readFile(path_, sweepByteLimit) : std::string();
}

/// A spreadsheet may save the file while this one runs.
bool SweepFile::changedByOthers() const {
    std::error_code ignored;
    return file_size(path_, ignored) != bytesWritten_;
}

void SweepFile::merge(const std::string& bytes) {
    const StoredSweep stored = trimmed(bytes).empty() ? StoredSweep{} : parseSweep(bytes);
    SweepResults merged = results_;
    if (stored.results) {
        if (&stored.results->method() != &merged.method())
            throw InputError("it is a sweep of " + stored.results->method().name + ", not " +
                             merged.method().name);
        if (stored.results->options() != merged.options())
            throw InputError("it was made with " + optionsInWords(*stored.results) + ", not " +
                             optionsInWords(merged));
        for (const SweepRow& row : stored.results->rows())
            merged.add(row);
    }
    merged.widenTo(plan_);
    if (stored.annotated)
        keepCopy(bytes);
    results_ = std::move(merged);
}

void SweepFile::keepCopy(const std::string& bytes) {
    const std::string stem = path_.stem().string() + "-edited";
    std::filesystem::path copy = path_.parent_path() / (stem + ".csv");
    for (int number = 2; exists(copy); ++number)
        copy.replace_filename(stem + "-" + std::to_string(number) + ".csv");
    writeFile(copy, bytes);
    notes_.push_back(inQuotes(path_.string()) +
                     " held more than this sweep's own rows and columns. It is kept as " +
                     inQuotes(copy.string()) + ".");
}

void SweepFile::rewrite() {
    const std::string csv = sweepCsv(results_);
    writeFile(path_, csv);
    bytesWritten_ = csv.size();
}

} // namespace dimerlab
