#include "core/io/csv_sheet.h"

#include "core/text/encoding.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// Where the quoted cell that opens the text closes, if it does so properly. A stray quote, as in
/// a title, is then no more than a character.
std::optional<std::size_t> closingQuote(std::string_view text, std::string_view cellEnds) {
    for (auto at = text.find('"', 1); at != std::string_view::npos; at = text.find('"', at + 2)) {
        if (text.substr(at).starts_with("\"\""))
            continue;
        const std::size_t next = text.find_first_not_of(cellEnds[0] == ' ' ? "" : " ", at + 1);
        if (next == std::string_view::npos || cellEnds.find(text[next]) != std::string_view::npos)
            return at;
        break;
    }
    return std::nullopt;
}

/// Leaves the text at the separator or line end after the cell.
std::string takeCsvCell(std::string_view& text, std::string_view cellEnds) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    const auto quote = text.starts_with('"') ? closingQuote(text, cellEnds) : std::nullopt;
    const std::size_t end = std::min(text.find_first_of(cellEnds, quote.value_or(0)), text.size());
    std::string cell = quote ? replaced(std::string(text.substr(1, *quote - 1)), "\"\"", "\"")
                             : std::string(text.substr(0, end));
    text.remove_prefix(end);
    return cell;
}

} // namespace

std::vector<CsvRecord> csvRecords(std::string_view text, char separator) {
    const std::string cellEnds{separator, '\n'};
    std::vector<CsvRecord> records;
    for (int line = 1; !text.empty(); ++line) {
        CsvRecord record{line, {}, text.starts_with('"')};
        for (bool more = true; more;) {
            const std::string cell = takeCsvCell(text, cellEnds);
            line += static_cast<int>(std::ranges::count(cell, '\n'));
            // An apostrophe in front tells a spreadsheet that the cell is no formula.
            record.cells.emplace_back(
                trimmed(std::string_view(cell).substr(cell.starts_with('\'') ? 1 : 0)));
            more = text.starts_with(separator);
            text.remove_prefix(text.empty() ? 0 : 1);
        }
        while (!record.cells.empty() && record.cells.back().empty())
            record.cells.pop_back();
        if (!record.cells.empty())
            records.push_back(std::move(record));
    }
    return records;
}

std::string plainCsvText(std::string_view bytes) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError("it is a spreadsheet's own format; save it as CSV");
    std::string text = replaced(replaced(decodeText(bytes), "\r\r\n", "\n"), "\r\n", "\n");
    std::ranges::replace(text, '\r', '\n');
    for (const std::string_view space : {"\u00a0", "\u202f", "\u2009"})
        text = replaced(text, space, " ");
    for (const std::string_view unseen : {"\ufeff", "\u200b", "\x1a"})
        text = replaced(text, unseen, "");
    return text;
}

std::optional<std::size_t> CsvSheet::column(std::string_view key) const {
    const auto found = std::ranges::find(header.cells, key, columnKey);
    return found == header.cells.end() ? std::nullopt
                                       : std::optional<std::size_t>(found - header.cells.begin());
}

void CsvSheet::checkWidth(const CsvRecord& row) const {
    if (row.cells.size() > header.cells.size())
        throw InputError("line " + std::to_string(row.line) + " has " +
                         std::to_string(row.cells.size()) + " cells, but line " +
                         std::to_string(header.line) + " has " +
                         std::to_string(header.cells.size()) + "; a cell that holds " +
                         inQuotes({&separator, 1}) + " needs quotes");
}

std::optional<CsvSheet> readCsv(std::string_view bytes,
                                const std::function<bool(const CsvRecord&)>& isHeader) {
    const std::string text = plainCsvText(bytes);
    for (const char separator : csvSeparators) {
        std::vector<CsvRecord> records = csvRecords(text, separator);
        std::erase_if(records,
                      [](const CsvRecord& one) { return one.cells.front().starts_with("# "); });
        const auto header = std::ranges::find_if(records, isHeader);
        if (header == records.end())
            continue;
        CsvSheet sheet{separator, *header, {header + 1, records.end()}, !text.ends_with('\n')};
        for (CsvRecord& row : sheet.rows)
            row.cells.resize(std::max(row.cells.size(), header->cells.size()));
        return sheet;
    }
    return std::nullopt;
}

std::string columnKey(std::string_view heading) {
    std::string key;
    for (const char letter : lowerCase(heading))
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
            (letter & 0x80) != 0)
            key += letter;
        else if (!key.empty() && !key.ends_with('_'))
            key += '_';
    return key.ends_with('_') ? key.substr(0, key.size() - 1) : key;
}

} // namespace dimerlab
