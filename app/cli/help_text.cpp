#include "app/cli/help_text.h"

#include "core/text/text.h"

#include <algorithm>
#include <sstream>

namespace dimerlab::cli {
namespace {

constexpr std::size_t helpWidth = 80;
constexpr std::size_t helpIndent = 26;

/// Goes on from a line that is `indent` wide already.
std::string wrappedHelp(const std::string& text, std::size_t indent) {
    std::string lines;
    std::size_t column = indent;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (column > indent) {
            const bool fits = column + 1 + word.size() <= helpWidth;
            lines += fits ? " " : '\n' + std::string(indent, ' ');
            column = fits ? column + 1 : indent;
        }
        lines += word;
        column += word.size();
    }
    return lines + '\n';
}

std::string helpEntry(const std::string& term, const std::string& text) {
    std::string entry = "  " + term;
    entry += entry.size() + 2 > helpIndent ? '\n' + std::string(helpIndent, ' ')
                                           : std::string(helpIndent - entry.size(), ' ');
    return entry + wrappedHelp(text, helpIndent);
}

struct HelpSection {
    std::string heading;
    bool isExtension = false;
    std::vector<std::string> names{};
    std::string entries{};
};

std::vector<HelpSection> helpSectionsOf(const Command& command) {
    std::vector<HelpSection> sections{{}};
    for (const Flag& flag : command.flags) {
        auto section = std::ranges::find(sections, flag.heading, &HelpSection::heading);
        if (section == sections.end())
            section = sections.insert(section, {flag.heading, flag.isExtension});
        section->names.push_back(flag.name);
        section->entries += helpEntry(flag.name + ' ' + flag.valueName, flag.help);
    }
    sections.front().heading = "Flags";
    sections.front().entries += helpEntry("-h, --help", "Print this help.");
    return sections;
}

} // namespace

std::string helpText(const Command& command, HelpDetail detail) {
    std::string text = wrappedHelp(command.summary, 0) + "\nUsage: dimerlab-cli " + command.name;
    for (const Flag& flag : command.flags)
        if (!flag.name.starts_with('-'))
            text += ' ' + flag.name;
    text += " [FLAG]...\n";

    std::string named;
    for (const HelpSection& section : helpSectionsOf(command))
        if (section.isExtension && detail == HelpDetail::Usual)
            named += helpEntry(section.heading, joined(section.names, " "));
        else
            text += '\n' + section.heading + (section.isExtension ? " (beyond the paper)" : "") +
                    ":\n" + section.entries;
    return named.empty() ? text
                         : text + "\nBeyond the paper (--help-all describes each):\n" + named;
}

} // namespace dimerlab::cli
