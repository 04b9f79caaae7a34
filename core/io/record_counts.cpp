#include "core/io/record_counts.h"

#include "core/io/settings_text.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

struct RunsAtConditions {
    Parameters parameters;
    std::map<std::pair<std::uint64_t, int>, Species> winners{}; ///< By seed, and number in a race.
    std::map<std::uint64_t, PerSpecies<int>> crystallites{};    ///< By seed.
};

/// In the order in which the conditions first appear.
std::vector<RunsAtConditions> groupByConditions(const std::vector<RecordRow>& rows) {
    std::vector<RunsAtConditions> groups;
    for (const RecordRow& row : rows) {
        const bool isFair =
            row.kind == RowKind::Run || row.kind == RowKind::Box || row.kind == RowKind::Race;
        if (!isFair && !row.crystallites)
            continue;
        const Parameters conditions{row.parameters.conditions, row.parameters.size};
        auto group = std::ranges::find(groups, conditions, &RunsAtConditions::parameters);
        if (group == groups.end())
            group = groups.insert(group, {conditions});
        if (row.crystallites)
            group->crystallites[row.parameters.seed] = *row.crystallites;
        else
            group->winners[{row.parameters.seed, row.raceRun.value_or(0)}] = row.winner.value();
    }
    return groups;
}

std::vector<CountedSample> samplesAt(const RunsAtConditions& group) {
    CountedSample winners{"born first", {}};
    for (const auto& [run, winner] : group.winners) // A counted run has its winner among them.
        if (run.second > 0 || !group.crystallites.contains(run.first))
            ++winners.counts[winner];
    std::vector<CountedSample> samples;
    if (winners.counts != CrystalCounts{})
        samples.push_back(winners);
    for (const auto& [seed, found] : group.crystallites)
        samples.push_back(
            {"crystals, seed " + std::to_string(seed), {{found[Species::A], found[Species::B]}}});
    return samples;
}

} // namespace

SampleSheet samplesOfRecord(const std::vector<RecordRow>& rows, const CountChoices& choices) {
    const std::vector<RunsAtConditions> groups = groupByConditions(rows);
    const bool hasChosen = std::ranges::any_of(
        choices.rows, [](const auto& choice) { return choice.second == RowUse::Sample; });
    SampleSheet sheet;
    CountsTable& table = sheet.table;
    table.header = {0, {"conditions", "red", "green"}};
    table.columns = {{ColumnUse::Red, {1}}, {ColumnUse::Green, {2}}};
    std::vector<std::string> listed;
    std::vector<std::string> used;
    for (const RunsAtConditions& group : groups) {
        const int line = static_cast<int>(table.rows.size()) + 1;
        const std::vector<CountedSample> samples = samplesAt(group);
        const auto [red, green] = pooledCounts(countsOf(samples)).values;
        const std::string settings = settingsText(settingsLeadingTo(group.parameters));
        const std::string label = settings.empty() ? "the defaults" : settings;
        const auto choice = choices.rows.find(line);
        const RowUse use = choice != choices.rows.end() ? choice->second
                           : hasChosen                  ? RowUse::LeftOut
                                                        : RowUse::Sample;
        table.rows.push_back({{line, {label, std::to_string(red), std::to_string(green)}}, use});
        if (use != RowUse::Sample)
            continue;
        sheet.samples.insert(sheet.samples.end(), samples.begin(), samples.end());
        used.push_back(label);
        listed.push_back(std::to_string(line) + " is " + label + " (" + std::to_string(red) +
                         " red, " + std::to_string(green) + " green)");
    }
    if (used.empty()) {
        table.doubt = {groups.empty() ? "the record has no unedited run and no counted crystals"
                                      : "none of the record's conditions is chosen",
                       ""};
    } else if (used.size() > 1 && !hasChosen) {
        table.doubt = {"the record has several sets of conditions: " + joined(listed, "; "),
                       "choose one by its number, as in --keep-rows 1"};
        for (CountsTable::Row& row : table.rows)
            row.use = row.use == RowUse::Sample ? RowUse::InDoubt : row.use;
    }
    sheet.notes = {"From the record, at " + joined(used, " and at ") +
                   ". Edited runs and unscored boxes are left out."};
    return sheet;
}

} // namespace dimerlab
