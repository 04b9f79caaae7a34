#pragma once

#include "core/analysis/inference.h"

#include <filesystem>
#include <string>
#include <string_view>

namespace dimerlab {

struct CountedSample {
    std::string name;
    CrystalCounts counts;

    bool operator==(const CountedSample&) const = default;
};

/// The headings of the two columns of counts. An empty one is guessed: "A", "count_a", "Red" ….
using CountHeadings = PerSpecies<std::string>;

struct SampleSheet {
    std::vector<CountedSample> samples;
    std::vector<std::string> notes; ///< Which columns were used, and which rows were left out.
};

/// A table with a row or a column for each sample. Throws InputError.
SampleSheet parseSamples(std::string_view bytes, const CountHeadings& headings = {});
SampleSheet readSamples(const std::filesystem::path& path, const CountHeadings& headings = {});

std::vector<CrystalCounts> countsOf(const std::vector<CountedSample>& samples);

/// A whole number, perhaps with its thousands set apart. `name` is for the InputError.
std::int64_t parseCount(std::string_view text, const std::string& name);

} // namespace dimerlab
