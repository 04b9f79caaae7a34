#include "app/cli/command.h"
#include "core/io/counts_file.h"
#include "core/io/parameters_json.h"
#include "core/io/settings_text.h"
#include "core/io/table.h"
#include "core/sweep/alpha_from_counts.h"
#include "core/sweep/sweep_csv.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace dimerlab::cli {
namespace {

struct CountsInference {
    double level = 0;
    std::vector<CountedSample> samples; ///< Empty if the counts were given as flags.
    CrystalCounts counts;
    std::vector<AlphaExplanation> explanations;
    std::vector<std::string> notes;
};

double readCredibleLevel(const Arguments& arguments) {
    const std::string text = replaced(arguments.text("--level").value_or("0.95"), "%", "");
    const double given = parseNumber(text).value_or(0);
    const double level = given >= 50 ? given / 100 : given;
    if (level < 0.5 || level > 0.9990001)
        arguments.reject("--level", "from 0.5 to 0.999, or from 50% to 99.9%");
    return level;
}

/// "4,7-9" gives 4, 7, 8 and 9.
std::vector<int> linesListed(const Arguments& arguments, const std::string& flag) {
    constexpr std::uint64_t mostLines = 1'000'000;
    std::vector<int> lines;
    for (const CsvRecord& list : csvRecords(joined(arguments.texts(flag), ","), ','))
        for (const std::string& item : list.cells) {
            const std::size_t dash = item.find('-');
            const auto from = parseWholeNumber(item.substr(0, dash));
            const auto to =
                dash == std::string::npos ? from : parseWholeNumber(item.substr(dash + 1));
            if (!from || !to || *to < *from || *to > mostLines)
                arguments.reject(flag, "numbers of lines, such as 4 or 4,7-9");
            for (std::uint64_t line = *from; line <= *to; ++line)
                lines.push_back(static_cast<int>(line));
        }
    return lines;
}

SampleSheet readChosenSamples(const std::string& file, const Arguments& arguments) {
    CountChoices choices;
    for (const auto& [flag, use] : {std::pair{"--column-a", ColumnUse::Red},
                                    {"--column-b", ColumnUse::Green},
                                    {"--colour-column", ColumnUse::Colour},
                                    {"--count-column", ColumnUse::Count}})
        if (!arguments.text(flag).value_or("").empty())
            choices.columns[use] = arguments.texts(flag);
    for (const auto& [flag, use] :
         {std::pair{"--keep-rows", RowUse::Sample}, {"--skip-rows", RowUse::LeftOut}})
        for (const int line : linesListed(arguments, flag))
            if (choices.rows.emplace(line, use).first->second != use)
                throw InputError("line " + std::to_string(line) +
                                 " cannot be both kept and skipped");
    SampleSheet sheet = readSamples(file, choices);
    const std::vector<CountsTable::Row>& rows = sheet.table.rows;
    if (!choices.rows.empty() && (choices.rows.begin()->first < rows.front().line ||
                                  choices.rows.rbegin()->first > rows.back().line))
        sheet.notes.push_back("Only the rows from " + std::to_string(rows.front().line) + " to " +
                              std::to_string(rows.back().line) + " can be kept or skipped.");
    return sheet;
}

CountsInference inferFrom(const Arguments& arguments) {
    CountsInference found{readCredibleLevel(arguments), {}, {}, {}, {}};
    const auto file = arguments.has("FILE") ? arguments.text("FILE") : arguments.text("--samples");
    const auto red = arguments.text("--count-a");
    const auto green = arguments.text("--count-b");
    if (file ? red || green : !red || !green)
        throw InputError("give either --count-a and --count-b, or a CSV file of samples");
    if (file) {
        const SampleSheet sheet = readChosenSamples(*file, arguments);
        found.samples = sheet.samples;
        found.counts = pooledCounts(countsOf(found.samples));
        found.notes = notesOnCounts(countsOf(found.samples));
        found.notes.insert(found.notes.end(), sheet.notes.begin(), sheet.notes.end());
    } else {
        found.counts = {{parseCount(*red, "--count-a"), parseCount(*green, "--count-b")}};
        found.notes = notesOnCounts({found.counts});
    }
    if (const auto given = arguments.text("--sweep")) {
        std::filesystem::path path = *given;
        if (std::error_code ignored; is_directory(path, ignored))
            path /= "sweep.csv";
        found.explanations = explainCounts(found.counts, readSweep(path), found.level);
    }
    return found;
}

/// An end at infinity is written as null.
Json credibleJson(const std::optional<Credible>& credible) {
    if (!credible)
        return {{"value", nullptr}, {"low", nullptr}, {"high", nullptr}};
    return {{"value", credible->median ? Json(*credible->median) : Json()},
            {"low", credible->low},
            {"high", credible->high}};
}

Json countsJson(const CrystalCounts& counts, double level) {
    return {{"count", {{"A", counts[Species::A]}, {"B", counts[Species::B]}}},
            {"probability_a", credibleJson(inferShareOfA(counts, level))},
            {"rate_ratio", credibleJson(inferRateRatio(counts, level))}};
}

Estimate factorOfLaw(const AlphaResponse& line) {
    const double factor = std::exp(line.logFactor);
    return {factor, factor * std::sqrt(line.logFactorVariance)};
}

Estimate exponentOfLaw(const AlphaResponse& line) {
    return {line.exponent, std::sqrt(line.exponentVariance)};
}

Json explanationJson(const AlphaExplanation& explanation) {
    Json json = credibleJson(explanation.alpha);
    for (const auto& [key, estimateOf] :
         {std::pair{"factor", &factorOfLaw}, {"exponent", &exponentOfLaw}}) {
        json[key] = {{"value", nullptr}, {"error", nullptr}};
        if (explanation.response) {
            const Estimate estimate = estimateOf(*explanation.response);
            json[key] = {{"value", estimate.value}, {"error", estimate.errorOrInfinity()}};
        }
    }
    json["parameters"] = toJson(explanation.parameters);
    for (const Parameter pooled : {Parameter::Alpha, Parameter::Seed})
        json["parameters"].erase(std::string(spec(pooled).key));
    json["notes"] = explanation.notes;
    return json;
}

Json inferenceJson(const CountsInference& found) {
    Json json{{"version", version}, {"level", found.level}};
    json.update(countsJson(found.counts, found.level));
    json["samples"] = Json::array();
    for (const CountedSample& sample : found.samples) {
        json["samples"].push_back({{"name", sample.name}});
        json["samples"].back().update(countsJson(sample.counts, found.level));
    }
    const auto homogeneity = homogeneityOf(countsOf(found.samples));
    json["homogeneity"] = homogeneity ? Json(*homogeneity) : Json();
    json["alpha"] = Json::array();
    for (const AlphaExplanation& explanation : found.explanations)
        json["alpha"].push_back(explanationJson(explanation));
    json["notes"] = found.notes;
    return json;
}

void printExplanations(const CountsInference& found, std::vector<std::string>& notes) {
    Table table{{"sweep at", "α that explains the counts", "factor c", "exponent s"}, {}};
    for (const AlphaExplanation& one : found.explanations) {
        const std::string all = settingsText(settingsLeadingTo(one.parameters));
        TableRow& row = table.rows.emplace_back(4);
        row[0] = all.empty() ? "the defaults" : all;
        if (one.alpha)
            row[1] = formatCredible(*one.alpha, found.counts);
        if (one.response) {
            row[2] = formatEstimate(factorOfLaw(*one.response));
            row[3] = formatEstimate(exponentOfLaw(*one.response));
        }
        for (const std::string& note : one.notes)
            notes.push_back(one.place.empty() ? note : settingsText(one.place) + ": " + note);
    }
    std::cout << '\n'
              << toText(table) << "\nThe sweep is fitted with K_A / K_B = c (α / (1 − α))^s.\n";
}

void printInference(const CountsInference& found) {
    Table table{{"sample", "A", "B", "share of A", "K_A / K_B"}, {}};
    std::vector<CountedSample> shown = found.samples;
    if (shown.size() != 1)
        shown.push_back({shown.empty() ? "given" : "all together", found.counts});
    for (const auto& [name, counts] : shown)
        table.rows.push_back({name, static_cast<double>(counts[Species::A]),
                              static_cast<double>(counts[Species::B]),
                              formatCredible(inferShareOfA(counts, found.level), counts),
                              formatCredible(inferRateRatio(counts, found.level), counts)});
    std::cout << "Medians, with " << formatSignificant(100 * found.level, 4)
              << "% credible intervals\n\n"
              << toText(table);
    std::vector<std::string> notes = found.notes;
    if (!found.explanations.empty())
        printExplanations(found, notes);
    for (const std::string& note : notes)
        std::cout << '\n' << note << '\n';
}

} // namespace

Command inferCommand() {
    return {"infer",
            "K_A / K_B from counts of crystals, and the α that would explain them.",
            {{"FILE", "CSV", "Optional: the same as --samples."},
             {"--count-a", "N", "The number of red (A) crystals seen."},
             {"--count-b", "N", "The number of green (B) crystals seen."},
             {"--samples", "CSV", "In place of the counts: a table with a row for each sample."},
             {"--column-a", "HEADING", "Its column for A, or the number of it. Repeat to add up."},
             {"--column-b", "HEADING", "The same for B. Default: such as B, count_b or green."},
             {"--colour-column", "HEADING", "Its column that says red or green in each row."},
             {"--count-column", "HEADING", "The counts beside that; none if a row is one crystal."},
             {"--keep-rows", "LINES", "Its lines that are samples, such as 4 or 4,7-9."},
             {"--skip-rows", "LINES", "Its lines that are not."},
             {"--sweep", "DIR|CSV", "A stored sweep of race or rate over alpha."},
             {"--level", "SHARE", "The chance within each interval. Default 0.95."},
             {"--json", "", "Print one JSON object instead of a table."}},
            [](const Arguments& arguments, const std::stop_token& /*stop*/) {
                const CountsInference found = inferFrom(arguments);
                if (arguments.has("--json"))
                    std::cout << inferenceJson(found).dump(2) << '\n';
                else
                    printInference(found);
                return ExitStatus::Done;
            }};
}

} // namespace dimerlab::cli
