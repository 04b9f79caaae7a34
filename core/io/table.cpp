#include "core/io/table.h"

#include "core/text/text.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

std::string csvText(std::string text) {
    if (text.find_first_of("=+-@\t\r") == 0)
        text.insert(0, "'");
    if (text.find_first_of(",;\"\r\n") != std::string::npos)
        return '"' + replaced(text, "\"", "\"\"") + '"';
    return text;
}

std::string csvCell(const TableCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell))
        return csvText(*text);
    const auto* number = std::get_if<double>(&cell);
    return number != nullptr && std::isfinite(*number) ? formatNumber(*number) : "";
}

std::string terminalCell(const TableCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell))
        return *text;
    const auto* number = std::get_if<double>(&cell);
    if (number == nullptr || !std::isfinite(*number))
        return "-";
    return *number == std::floor(*number) ? formatNumber(*number) : formatSignificant(*number, 4);
}

std::size_t characterCount(const std::string& utf8) {
    return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

} // namespace

std::string csvLine(const TableRow& row) {
    std::vector<std::string> cells(row.size());
    std::ranges::transform(row, cells.begin(), csvCell);
    return joined(cells, ",") + "\n";
}

std::string toCsv(const Table& table) {
    std::string csv = csvLine({table.columns.begin(), table.columns.end()});
    for (const TableRow& row : table.rows)
        csv += csvLine(row);
    return csv;
}

std::string formatEstimate(const Estimate& estimate) {
    if (!estimate.error)
        return formatSignificant(estimate.value, 2) + " (no error bar)";
    if (*estimate.error == 0)
        return formatSignificant(estimate.value, 6);
    const double magnitude = std::max(std::abs(estimate.value), *estimate.error);
    const int exponent = magnitude < 1e-3 || magnitude >= 1e5
                             ? static_cast<int>(std::floor(std::log10(magnitude)))
                             : 0;
    const double scale = std::pow(10.0, exponent);
    // One digit of the error, or two if the first would be 1 or 2.
    const int decimals =
        std::clamp(-static_cast<int>(std::floor(std::log10(*estimate.error / scale / 3))), 0, 12);
    const std::string pair = formatFixed(estimate.value / scale, decimals) + " ± " +
                             formatFixed(*estimate.error / scale, decimals);
    return exponent == 0 ? pair : "(" + pair + ")e" + std::to_string(exponent);
}

std::string toText(const Table& table) {
    std::vector<std::vector<std::string>> lines{table.columns};
    for (const TableRow& row : table.rows)
        std::ranges::transform(row, lines.emplace_back(row.size()).begin(), terminalCell);

    std::vector<std::size_t> widths(table.columns.size());
    for (const auto& line : lines)
        for (std::size_t i = 0; i < line.size(); ++i)
            widths.at(i) = std::max(widths.at(i), characterCount(line[i]));

    std::string text;
    for (auto& line : lines) {
        for (std::size_t i = 0; i + 1 < line.size(); ++i)
            line[i].append(widths[i] - characterCount(line[i]), ' ');
        text += joined(line, "   ") + "\n";
    }
    return text;
}

} // namespace dimerlab
