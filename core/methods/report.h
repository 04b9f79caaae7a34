#pragma once

#include "core/io/json_reader.h"
#include "core/io/table.h"
#include "core/methods/quantity.h"

#include <nlohmann/json.hpp>

namespace dimerlab {

struct Finding {
    std::string label;
    Statement statement;
};

struct ReportedValue {
    Quantity quantity;
    About subject = About::Study;
    Statement statement;
};

struct NamedTable {
    std::string name; ///< Fit for a file name.
    Table table;
};

/// A result laid out for scripts, people, spreadsheets and sweeps. Each value is added once.
struct Report {
    /// A.barrier, or first.A
    enum class Nesting : std::uint8_t { SpeciesFirst, KeyFirst };

    Nesting nesting = Nesting::SpeciesFirst;
    Json json = Json::object(); ///< Scripts depend on its keys. What was not measured is null.
    std::vector<ReportedValue> found{}; ///< The main values, in the order to show them.
    std::vector<NamedTable> tables{};   ///< Only the first is written even if empty.
    SweepValues values{};

    /// The counts of a share and the bound on a rate must be added before it.
    void add(const Quantity& quantity, About subject, const std::optional<Estimate>& estimate);
    /// For sweeps alone.
    void addColumn(const Quantity& quantity, About subject, std::optional<Estimate> estimate);
    /// Appends rows to the main table, behind the subject's name, and lists their first three
    /// cells (x, y and its error) in the JSON.
    void addCurve(About subject, const std::vector<TableRow>& rows);
    void addStatus(const StudyStatus& status);

    /// The values that have a label for the terminal.
    [[nodiscard]] std::vector<Finding> findings() const;
};

/// The value alone, or with its error, and for a share of counts with the ends of its interval.
Json jsonOf(const Quantity& quantity, const std::optional<Estimate>& estimate,
            const std::optional<Statement>& statement);

/// A column as a list.
Json listOf(const Table& table, std::size_t column);
/// Each column as a list under its heading.
Json listsOf(const Table& table);

/// Empty if there is none.
TableCell cellOf(const std::optional<double>& value);

inline std::optional<Estimate> boundAsEstimate(const std::optional<double>& bound) {
    return bound ? std::optional(Estimate{*bound, std::nullopt}) : std::nullopt;
}

/// A member of something that may be absent.
template <class Owner, class Value>
std::optional<Estimate> partOf(const std::optional<Owner>& owner, Value Owner::*member) {
    return owner ? std::optional<Estimate>((*owner).*member) : std::nullopt;
}

} // namespace dimerlab
