#pragma once

#include "core/io/table.h"
#include "core/methods/catalog.h"
#include "core/text/text.h"

#include <iostream>

namespace dimerlab::validation {

class Comparison {
public:
    /// References without a stated error carry half their last digit, or the scatter to expect.
    void add(const std::string& quantity, const std::optional<Estimate>& measured,
             const std::optional<Estimate>& reference, const std::string& paper = "") {
        std::string verdict = measured ? "" : "NOT MEASURED";
        if (measured && reference) {
            const double sigmas =
                std::abs(measured->value - reference->value) /
                std::hypot(measured->errorOrInfinity(), reference->errorOrInfinity());
            verdict = (sigmas <= 3.5 ? "agrees (" : "DIFFERS (") + formatFixed(sigmas, 1) + " σ)";
        }
        failed_ = failed_ || verdict.starts_with("DIFFERS") || !measured;
        table_.rows.push_back({quantity, measured ? formatEstimate(*measured) : "",
                               reference ? formatEstimate(*reference) : "", verdict, paper});
        std::cerr << "  " << csvLine(table_.rows.back());
    }

    /// For a check that is no comparison of two estimates.
    void add(const std::string& quantity, const std::string& found, bool holds) {
        failed_ = failed_ || !holds;
        table_.rows.push_back({quantity, found, "", holds ? "holds" : "FAILS", ""});
        std::cerr << "  " << csvLine(table_.rows.back());
    }

    int finish() const {
        std::cout << toText(table_);
        return failed_ ? 1 : 0;
    }

private:
    Table table_{{"quantity", "Dimerlab", "reference", "verdict", "paper"}, {}};
    bool failed_ = false;
};

void lessonStoriesHold(Comparison& table, const Job& job);
void lessonNumbersHold(Comparison& table, const Job& job);
void handsOnLessonsHold(Comparison& table, const Job& job);
void boxLessonsHold(Comparison& table, const Job& job);
void shotsAgreeWithFlux(Comparison& table, const Job& job);
void shotsAgreeWithRaces(Comparison& table, const Job& job);
void ratesAgreeWithWaitingTimes(Comparison& table, const Job& job);
void extendedShotsAgreeWithRaces(Comparison& table, const Job& job);
void forecastsAgreeWithShots(Comparison& table, const Job& job);
void shotsScaleWithTheLattice(Comparison& table, const Job& job);

/// Over many seeds, and at several stopping times from the first that shows an error.
void errorsOfShots(Comparison& table, const Job& job);
void errorsOfFlux(Comparison& table, const Job& job);
void errorsOfBarriers(Comparison& table, const Job& job);
void errorsUnderExtensions(Comparison& table, const Job& job);

} // namespace dimerlab::validation
