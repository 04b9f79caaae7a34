#pragma once

#include "core/paper/reproduction.h"
#include "core/paper/verdict.h"

namespace dimerlab::paper {

/// How a value is shown. It is always kept as a plain number.
enum class Unit : std::uint8_t { Plain, Percent };

/// One statement of the paper, beside our measurement.
struct Comparison {
    int figure = 0;
    std::string key; ///< Scripts depend on it.
    std::string quantity;
    std::string published; ///< The paper's number or words, and how words are read.
    Claim claim;
    std::optional<Estimate> ours;
    Unit unit = Unit::Plain;
    std::string remark{};

    [[nodiscard]] Verdict verdict() const { return judge(claim, ours); }
    /// "65.2% ± 1.4", or "not measured".
    [[nodiscard]] std::string oursText() const;
    /// The verdict, with the distance in standard errors if it is one or more.
    [[nodiscard]] std::string verdictText() const;
};

std::vector<Comparison> compare(const Results& results);

/// "Of 28 statements, 23 agree, 3 differ and 2 are too noisy to tell."
std::string summarise(const std::vector<Comparison>& rows);

} // namespace dimerlab::paper
