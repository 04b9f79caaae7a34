#pragma once

#include "core/methods/method.h"
#include "core/sweep/plan.h"

namespace dimerlab {

enum class PointStatus : std::uint8_t { Finished, Failed };

struct SweepRow {
    SweepPoint point;
    PointStatus status = PointStatus::Finished;
    SweepValues values;
    std::string notes; ///< The method's, or why it failed.
};

/// One combination of values, with its repeats combined.
struct SweepCell {
    SweepPoint point;
    int finished = 0;
    int failed = 0;
    SweepValues values{};
    std::string notes{}; ///< Of the first repeat that has any.
};

/// Points of a plan, each repeat counted.
struct SweepTally {
    int planned = 0;
    int finished = 0;
    int failed = 0;
};

SweepTally tallyOf(const std::vector<SweepCell>& cells, const SweepPlan& plan);

/// All that has been measured with one method and one set of its options.
class SweepResults {
public:
    SweepResults(const Method& method, std::string options)
        : method_(&method), options_(std::move(options)) {}

    [[nodiscard]] const Method& method() const { return *method_; }
    /// Those that differ from the method's defaults: "runs=8 target_size=100".
    [[nodiscard]] const std::string& options() const { return options_; }
    [[nodiscard]] bool hasMethodOf(const SweepResults& other) const {
        return method_ == other.method_ && options_ == other.options_;
    }
    /// By any plan so far.
    [[nodiscard]] const std::vector<Parameter>& varied() const { return varied_; }
    [[nodiscard]] bool empty() const { return rows_.empty(); }
    /// In order of their values, whatever order they were measured in.
    [[nodiscard]] std::vector<SweepRow> rows() const;
    /// Those of the plan's points, as if no other plan had measured them.
    [[nodiscard]] std::vector<SweepRow> rowsOf(const SweepPlan& plan) const;
    /// The point's value of each parameter in varied().
    [[nodiscard]] std::vector<Setting> placeOf(const SweepPoint& point) const;

    /// Takes the place of an earlier row of the same point, unless that alone is finished.
    void add(SweepRow row);
    /// Prepares for the plan's rows. Throws InputError, and changes nothing, if the rows so far
    /// differ from the plan in a parameter that neither varies.
    void widenTo(const SweepPlan& plan);

    [[nodiscard]] bool hasFinished(const SweepPoint& point) const;
    /// How many of the plan's points are not finished.
    [[nodiscard]] std::size_t pending(const SweepPlan& plan) const;
    /// One for each point of the plan's grid.
    [[nodiscard]] std::vector<SweepCell> cells(const SweepPlan& plan) const;
    /// The smallest plan that has every row. Throws InputError if there is none.
    [[nodiscard]] SweepPlan coveringPlan() const;

private:
    using Repeats = std::map<int, SweepRow>;

    [[nodiscard]] const Repeats& repeatsOf(const SweepPoint& point) const;

    const Method* method_;
    std::string options_;
    std::vector<Parameter> varied_;
    std::map<std::string, Repeats> rows_; ///< By the text of their parameters.
};

} // namespace dimerlab
