#pragma once

#include "core/analysis/inference.h"
#include "core/io/counts_table.h"
#include "core/io/table_words.h"
#include "core/text/input_error.h"

#include <filesystem>
#include <memory>

namespace dimerlab {

struct CountedSample {
    std::string name;
    CrystalCounts counts;

    bool operator==(const CountedSample&) const = default;
};

struct SampleSheet {
    std::vector<CountedSample> samples;
    std::vector<std::string> notes; ///< Which columns were used, and which rows were left out.
    CountsTable table{};
};

/// A refusal that a choice of columns or rows can settle.
struct CountsInDoubt : InputError {
    CountsInDoubt(const std::string& message, std::shared_ptr<const CountsTable> read)
        : InputError(message), table(std::move(read)) {}

    std::shared_ptr<const CountsTable> table; ///< It has a doubt.
};

/// By the rules of docs/sweep.md. Throws InputError, or CountsInDoubt.
SampleSheet parseSamples(std::string_view bytes, const CountChoices& choices = {});
SampleSheet readSamples(const std::filesystem::path& path, const CountChoices& choices = {});

std::vector<CrystalCounts> countsOf(const std::vector<CountedSample>& samples);

} // namespace dimerlab
