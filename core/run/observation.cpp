#include "core/run/observation.h"

#include "core/run/lattice_frame.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

namespace dimerlab {
namespace {

/// The largest cluster of its colour that reaches into the disc which it first covered.
int presentSize(const edit::Plant& planted, const LatticeFrame& lattice) {
    const LatticeSize size = lattice.size;
    const int reach = std::min({static_cast<int>(std::sqrt(2 * planted.dimers / std::numbers::pi)),
                                size.width / 2, size.height / 2});
    int largest = 0;
    for (int x = -reach; x <= reach && size.contains(planted.centre); ++x)
        for (int y = -reach; y <= reach; ++y)
            if (const SiteCover& cover = lattice.at(size.shifted(planted.centre, {x, y}));
                x * x + y * y <= reach * reach && cover.hasDimer() && !cover.inSmallCluster() &&
                cover.species() == planted.species)
                largest = std::max(largest, cover.clusterSize());
    return largest;
}

std::vector<std::pair<std::string, double>> namedValues(const Observation& seen) {
    const auto& [red, green] = seen.coverage.values;
    std::vector<std::pair<std::string, double>> values{
        {"time", seen.time},
        {"largest", std::ranges::max(seen.largest.values)},
        {"cover", 100 * (red + green)},
        {"count", seen.crystallites[Species::A] + seen.crystallites[Species::B]}};
    for (const Species species : bothSpecies) {
        const std::string colour = species == Species::A ? "red " : "green ";
        values.emplace_back(colour + "largest", seen.largest[species]);
        values.emplace_back(colour + "cover", 100 * seen.coverage[species]);
        values.emplace_back(colour + "count", seen.crystallites[species]);
    }
    for (const auto& [prefix, wins] : {std::pair{"", seen.wins}, {"pinned ", seen.pinnedWins}}) {
        const std::string whose = prefix;
        values.emplace_back(whose + "red wins", wins[Species::A]);
        values.emplace_back(whose + "green wins", wins[Species::B]);
        values.emplace_back(whose + "runs", wins[Species::A] + wins[Species::B]);
    }
    for (std::size_t index = 0; index < seen.nuclei.size(); ++index)
        values.emplace_back("nucleus " + std::to_string(index + 1), seen.nuclei[index]);
    return values;
}

std::string inSingleSpaces(std::string_view text) {
    std::istringstream stream(lowerCase(withPlainSigns(std::string(text))));
    std::vector<std::string> words;
    for (std::string word; stream >> word;)
        words.push_back(word);
    return joined(words, " ");
}

double valueCalled(const std::string& name, const Observation& seen) {
    std::vector<std::string> names;
    for (const auto& [known, value] : namedValues(seen)) {
        if (known == (name == "t" ? "time" : name))
            return value;
        names.push_back(known);
    }
    throw InputError("a run has no " + inQuotes(name) + "; " + suggestion(name, names));
}

std::vector<std::string> splitAt(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
         text.remove_prefix(end + separator.size()))
        parts.emplace_back(text.substr(0, end));
    parts.emplace_back(text);
    return parts;
}

enum class CriterionSource : std::uint8_t { Stored, Typed };

bool comparisonHolds(const std::string& comparison, const Observation& seen,
                     CriterionSource source) {
    const std::size_t sign = comparison.find_first_of("<>");
    if (sign == std::string::npos)
        throw InputError(inQuotes(comparison) + " must compare with < or >, as in red cover > 50");
    const auto valueOf = [&](const std::string& side) {
        std::string text(trimmed(replaced(side, "%", "")));
        if (const std::string digits = withoutThousandsMarks(text);
            digits != text && mayBeGrouped(text)) {
            if (source == CriterionSource::Typed && parseNumber(text))
                refuseGrouped(text);
            // A file must still open. Only a cover, which ends at 100, has any use for decimals.
            if (comparison.find("cover") == std::string::npos)
                text = digits;
        }
        if (text.empty())
            throw InputError(inQuotes(comparison) + " needs a name or a number on each side");
        const std::optional<double> number = parseNumber(text);
        if (!number && text.find_first_of("0123456789") == 0)
            throw InputError(inQuotes(text) + " is not a number");
        return number ? *number : valueCalled(text, seen);
    };
    const bool orEqual = comparison.compare(sign + 1, 1, "=") == 0;
    const double left = valueOf(comparison.substr(0, sign));
    const double right = valueOf(comparison.substr(sign + (orEqual ? 2 : 1)));
    return left == right ? orEqual : (left < right) == (comparison[sign] == '<');
}

bool criterionHolds(std::string_view criterion, const Observation& seen, CriterionSource source) {
    bool any = false;
    const std::string plain = replaced(replaced(inSingleSpaces(criterion), "≥", ">="), "≤", "<=");
    for (const std::string& alternative : splitAt(plain, " or ")) {
        bool all = true;
        for (const std::string& comparison : splitAt(alternative, " and "))
            all = comparisonHolds(comparison, seen, source) && all;
        any = any || all;
    }
    return any;
}

} // namespace

Observation observe(const RecordedRun& run, const std::vector<edit::Plant>& nuclei) {
    const LatticeFrame lattice(run.engine().state().configuration, run.parameters().conditions);
    Observation seen{lattice.size.timeAt(run.moves()),
                     lattice.largest,
                     lattice.coverage,
                     lattice.crystallites(),
                     {}};
    for (const edit::Plant& planted : nuclei)
        seen.nuclei.push_back(presentSize(planted, lattice));
    return seen;
}

bool holds(std::string_view criterion, const Observation& seen) {
    return criterionHolds(criterion, seen, CriterionSource::Stored);
}

void checkTypedCriterion(std::string_view criterion, std::size_t nuclei) {
    criterionHolds(criterion, blankObservation(nuclei), CriterionSource::Typed);
}

bool startsLikeCriterion(std::string_view text) {
    const std::string plain = inSingleSpaces(text);
    const auto names = namedValues(blankObservation(9));
    return std::ranges::any_of(names, [&](const auto& named) {
        return plain.starts_with(named.first) &&
               plain.find_first_of("0123456789<>", named.first.size()) != std::string::npos;
    });
}

Observation blankObservation(std::size_t nuclei) {
    return {0, {}, {}, {}, std::vector<int>(nuclei)};
}

std::string filledIn(std::string_view text, const Observation& seen) {
    std::string filled;
    for (std::size_t open = 0; (open = text.find('{')) != std::string_view::npos;) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos)
            throw InputError(inQuotes(text.substr(open)) + " lacks its closing brace");
        const std::string name = inSingleSpaces(text.substr(open + 1, close - open - 1));
        filled.append(text.substr(0, open))
            .append(formatGrouped(std::round(valueCalled(name, seen))));
        text.remove_prefix(close + 1);
    }
    return filled.append(text);
}

} // namespace dimerlab
