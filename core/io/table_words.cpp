#include "core/io/table_words.h"

#include "core/io/csv_sheet.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {

std::string wordsIn(std::string_view heading) {
    std::string spaced;
    for (const char letter : heading) {
        const bool afterSmall = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
        spaced.append(afterSmall && letter >= 'A' && letter <= 'Z' ? " " : "") += letter;
    }
    return '_' + columnKey(spaced) + '_';
}

bool hasAnyWord(const std::string& words, std::initializer_list<std::string_view> wanted) {
    return std::ranges::any_of(wanted, [&](std::string_view word) {
        for (auto at = words.find(word, 1); at != std::string::npos; at = words.find(word, at + 1))
            if (words[at - 1] == '_' && words[at + word.size()] == '_')
                return true;
        return false;
    });
}

bool namesSummary(const std::string& label) {
    const std::string words = wordsIn(label);
    // "5% ethanol" is a sample.
    return (label.find('%') != std::string::npos &&
            label.find_first_of("0123456789") == std::string::npos) ||
           words == "_all_" ||
           hasAnyWord(words,
                      {"total",     "totals",     "subtotal", "sum",     "sums",       "overall",
                       "Σ",         "∑",          "mean",     "means",   "average",    "avg",
                       "median",    "sd",         "std",      "stdev",   "stddev",     "sem",
                       "deviation", "variance",   "error",    "percent", "percentage", "share",
                       "fraction",  "proportion", "ratio",    "minimum", "maximum",    "summe",
                       "gesamt",    "mittelwert", "totaal",   "totale",  "somme",      "moyenne",
                       "suma"});
}

Naming namingOf(const std::string& heading, Species species, const CountHeadings& given) {
    if (!given[species].empty())
        return columnKey(heading) == columnKey(given[species]) ? Naming::ByColour : Naming::Not;
    if (heading.size() > 60 || parseNumber(heading))
        return Naming::Not;
    const std::string words = wordsIn(heading);
    const PerSpecies<bool> colour{{hasAnyWord(words, {"red", "reds", "nred", "redcount", "rot",
                                                      "rouge", "rojo", "rosso", "rood"}),
                                   hasAnyWord(words, {"green", "greens", "ngreen", "greencount",
                                                      "grün", "gruen", "vert", "verde", "groen"})}};
    const PerSpecies<bool> letter{{hasAnyWord(words, {"a", "counta", "acount", "na"}),
                                   hasAnyWord(words, {"b", "countb", "bcount", "nb"})}};
    if (heading.find('%') != std::string::npos || colour[other(species)] ||
        hasAnyWord(words,
                   {"share", "fraction", "percent", "percentage", "pct", "proportion", "ratio",
                    "error", "sd", "mean", "average", "area", "size", "diameter", "mass"}))
        return Naming::Not;
    if (colour[species])
        return Naming::ByColour;
    return letter[species] && !letter[other(species)] ? Naming::ByLetter : Naming::Not;
}

} // namespace dimerlab
