#include "core/io/table_words.h"

#include "core/io/csv_sheet.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

bool isAmong(const std::string& word, std::string_view words) {
    for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1))
        if (const std::size_t end = at + word.size();
            (at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
            return true;
    return false;
}

constexpr std::string_view redWords = "red reds nred redcount rot rote rouge rouges rojo rojos "
                                      "rosso rood";
constexpr std::string_view greenWords = "green greens ngreen greencount grün grüne gruen vert "
                                        "verts verde verdes groen";
constexpr std::string_view shareWords = "percent percents percentage percentages pct share "
                                        "fraction proportion";
constexpr std::string_view totalWords =
    "total totals tot subtotal sum sums Σ ∑ summe gesamt insgesamt totaal totale totales totalt "
    "somme "
    "suma summa soma razem celkem toplam yhteensä";

/// In the order of Statistic. The first that fits holds, so "Expected total" is no sum.
constexpr std::array<std::string_view, 10> statisticWords{
    "expected predicted prediction theory theoretical ratio difference chi residual mode cv ci iqr "
    "q1 q3 quartile model example",
    shareWords,
    "sd std stdev stddev dev deviation se sem error var variance",
    "mean means average averages avg mittelwert durchschnitt moyenne media promedio gemiddelde",
    "median",
    "min minimum lowest",
    "max maximum highest",
    "range spread",
    "all overall everyone everybody class together altogether combined pooled",
    "n count number students"};

} // namespace

std::vector<std::string> wordsIn(std::string_view text) {
    const auto within = [](char letter, char low, char high) {
        return letter >= low && letter <= high;
    };
    std::string spaced;
    for (const char letter : text) {
        const bool afterSmall = !spaced.empty() && within(spaced.back(), 'a', 'z');
        if (afterSmall && (within(letter, 'A', 'Z') || within(letter, '0', '9')))
            spaced += ' ';
        spaced += letter;
    }
    std::vector<std::string> words;
    for (const char letter : '_' + columnKey(replaced(spaced, "%", " percent ")))
        if (letter == '_')
            words.emplace_back();
        else
            words.back() += letter;
    std::erase(words, "");
    return words;
}

bool mentions(std::string_view text, std::string_view words) {
    return std::ranges::any_of(wordsIn(text),
                               [&](const std::string& word) { return isAmong(word, words); });
}

bool namesColourInWords(std::string_view text) {
    return mentions(text, redWords) || mentions(text, greenWords);
}

std::optional<Species> colourIn(std::string_view text) {
    if (looksNumeric(text) || (isAbsent(text) && lowerCase(text) != "na"))
        return std::nullopt;
    const bool inWords = namesColourInWords(text);
    const bool red = mentions(text, inWords ? redWords : "a counta acount na");
    const bool green = mentions(text, inWords ? greenWords : "b countb bcount nb");
    return red == green ? std::nullopt : std::optional(red ? Species::A : Species::B);
}

Heading kindOfHeading(std::string_view heading) {
    if (mentions(heading, shareWords) ||
        mentions(heading, "ratio error sd std mean average avg median largest biggest dimers pixel "
                          "pixels px expected predicted predict guess cumulative"))
        return Heading::Measure;
    if (mentions(heading, "count counts counted many anzahl freq frequency tally") ||
        (mentions(heading, "number no") && mentions(heading, "of")))
        return Heading::Count;
    if (mentions(heading, "area size diameter radius length width height perimeter mass weight "
                          "volume cover coverage covered intensity brightness channel density "
                          "intden time rate speed energy barrier concentration temperature mu "
                          "epsilon alpha t x y sites mm µm μm um nm mg seconds"))
        return Heading::Measure;
    if (mentions(heading, "note notes comment comments remark remarks observation observations"))
        return Heading::Remark;
    if (mentions(heading, "sample name label dish batch pair group team student observer run trial "
                          "image slide plate well replicate"))
        return Heading::Sample;
    if (mentions(heading, "id index crystal crystallite particle object timestamp date"))
        return Heading::Serial;
    return mentions(heading, "n number crystals crystallites found seen observed")
               ? Heading::Count
               : Heading::Unknown;
}

std::optional<Claim> claimOf(std::string_view label) {
    std::optional<Claim> claim;
    const std::vector<std::string> words = wordsIn(label);
    const bool isAmount = !words.empty() && looksNumeric(words.front()); // "5% ethanol"
    bool isBare = true;
    bool saysTotal = false;
    for (const std::string& word : words) {
        const auto listed = std::ranges::find_if(
            statisticWords, [&](std::string_view some) { return isAmong(word, some); });
        const bool isTotal = isAmong(word, totalWords);
        saysTotal = saysTotal || isTotal;
        const auto its = isTotal ? Statistic::Sum : Statistic(listed - statisticWords.begin());
        if ((!isTotal && listed == statisticWords.end()) || (its == Statistic::Share && isAmount))
            isBare = isBare && isAmong(word, "grand of the whole our standard st per");
        else if (!claim || its < claim->statistic)
            claim = Claim{its};
    }
    if (claim) {
        claim->isBare = isBare && !mentions(label, "sub subtotal");
        claim->isFirm = saysTotal || (isBare && !isAmong(columnKey(label),
                                                         "max min sd se sem n cv ci chi dev var"));
    }
    return claim;
}

std::int64_t parseCount(std::string_view text, const std::string& name) {
    std::string plain = replaced(std::string(trimmed(text)), "’", "'");
    const std::string digits = withoutThousandsMarks(plain);
    // A count is whole, so 1.234 can only be thousands. But 1.000 may be 1.
    if (digits.size() + 1 == plain.size() && (plain.ends_with(".000") || plain.ends_with(",000")))
        throw InputError(name + " is " + inQuotes(text) + "; write " + digits + " or " +
                         plain.substr(0, plain.size() - 4) + ", whichever it means");
    // "1,234.00" has both kinds of mark.
    if (plain.ends_with(".00") || plain.ends_with(",00"))
        plain.resize(plain.size() - 3);
    const auto count = parseWholeNumber(withoutThousandsMarks(plain));
    if (!count || *count > mostCrystallites)
        throw InputError(name + " is " + (text.empty() ? "empty" : inQuotes(text)) +
                         ", but must be a whole number from 0 to " +
                         std::to_string(mostCrystallites));
    return static_cast<std::int64_t>(*count);
}

bool looksNumeric(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos &&
           replaced(withPlainSigns(std::string(cell)), "’", "")
                   .find_first_not_of("0123456789.,+-eE%' ") == std::string::npos;
}

bool isAbsent(std::string_view cell) {
    return cell.empty() || isAmong(replaced(lowerCase(cell), " ", "_"),
                                   "n/a #n/a n.a. na <na> nan null - -- – — . ? absent missing "
                                   "no_data not_counted");
}

} // namespace dimerlab
