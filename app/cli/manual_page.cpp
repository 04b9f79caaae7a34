#include "app/cli/help_text.h"

#include "app/cli/simulation_flags.h"
#include "core/text/text.h"
#include "core/version.h"

#include <algorithm>

namespace dimerlab::cli {
namespace {

constexpr std::string_view manualOpening = R"(.SH NAME
dimerlab\-cli \- simulate and measure competing nucleation in a dimer lattice gas
.SH SYNOPSIS
.B dimerlab\-cli
.I COMMAND
.RI [ FLAG ]...
.br
.B dimerlab\-cli
.RI [ COMMAND ]
.B \-\-help
.br
.B dimerlab\-cli
.I COMMAND
.B \-\-help\-all
.br
.B dimerlab\-cli \-\-version
.SH DESCRIPTION
Runs the model of
.BR dimerlab (1)
without a display.
Results go to standard output, and progress to standard error.
.PP
Under
.BR mpirun (1)
the sampling commands spread their tasks over the ranks, and rank 0 writes.
Each rank has one thread unless
.B \-\-threads
gives it more.
The output is the same for any number of threads and ranks.
)";

constexpr std::string_view manualClosing = R"(.SH EXIT STATUS
0 when done, 2 for bad input, 1 for another failure, and 130 when interrupted.
.SH SEE ALSO
.BR dimerlab (1).
The full manual is installed in
.IR share/doc/dimerlab .
)";

/// The leading \& keeps a line that starts with a dot or an apostrophe from being a request.
std::string inRoff(const std::string& text) {
    return "\\&" + replaced(replaced(replaced(text, "\\", "\\e"), "-", "\\-"), "\n", " ");
}

std::string manualEntry(const Flag& flag) {
    const bool showsValue = flag.name.starts_with('-') && !flag.valueName.empty();
    return ".TP\n\\fB" + inRoff(flag.name) + "\\fR" +
           (showsValue ? " \\fI" + inRoff(flag.valueName) + "\\fR" : "") + "\n" +
           inRoff(flag.help) + "\n";
}

bool isListed(const Flag& flag, const std::vector<Flag>& flags) {
    return std::ranges::any_of(flags, [&](const Flag& listed) {
        return listed.name == flag.name && listed.help == flag.help;
    });
}

} // namespace

std::string manualPage(const std::vector<Command>& commands) {
    std::string page = ".\\\" -*- coding: UTF-8 -*-\n.TH DIMERLAB\\-CLI 1 \"\" \"Dimerlab " +
                       std::string(version) + "\"\n.ad l\n" + std::string(manualOpening) +
                       ".SH COMMANDS\n";
    const std::vector<Flag> shared = withSimulationFlags({});
    for (const Command& command : commands) {
        const bool simulates = std::ranges::all_of(
            shared, [&](const Flag& flag) { return isListed(flag, command.flags); });
        page += ".SS " + inRoff(command.name) + "\n" + inRoff(command.summary) + "\n";
        if (simulates)
            page += "It also takes the simulation flags.\n";
        for (const Flag& flag : command.flags)
            if (!simulates || !isListed(flag, shared))
                page += manualEntry(flag);
    }
    page += ".SH SIMULATION FLAGS\n";
    for (const Flag& flag : shared)
        page += manualEntry(flag);
    return page + std::string(manualClosing);
}

} // namespace dimerlab::cli
