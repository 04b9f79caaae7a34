#include "app/cli/command.h"
#include "app/cli/help_text.h"
#include "app/cli/launch.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace dimerlab::cli {
namespace {

void declare(CLI::App& program, const Command& command) {
    CLI::App* parser = program.add_subcommand(command.name, command.summary);
    for (const Flag& flag : command.flags)
        if (flag.valueName.empty())
            parser->add_flag(flag.name);
        else
            parser->add_option(flag.name)
                ->type_name(flag.valueName)
                ->allow_extra_args(flag.takesMany)
                ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    // CLI11's own help neither wraps its lines nor abridges a group.
    parser->set_help_all_flag("--help-all");
    parser->formatter_fn([&command](const CLI::App*, const std::string&, CLI::AppFormatMode mode) {
        return helpText(command,
                        mode == CLI::AppFormatMode::All ? HelpDetail::All : HelpDetail::Usual);
    });
}

Arguments argumentsOf(const CLI::App& parser, const Command& command) {
    std::vector<std::string> known;
    Arguments arguments;
    arguments.warn = [](const std::string& doubt) { std::cerr << "dimerlab-cli: " + doubt + '\n'; };
    for (const Flag& flag : command.flags) {
        known.push_back(flag.name);
        for (const std::string& value : parser.get_option(flag.name)->results()) {
            if (value.starts_with("--"))
                throw InputError(flag.name + " lacks its value: it is followed by " +
                                 inQuotes(value));
            arguments.add(flag.name, value);
        }
    }
    if (const auto extra = parser.remaining(); !extra.empty()) {
        const std::string word = extra.front().substr(0, extra.front().find('='));
        throw InputError(command.name + " does not know " + inQuotes(word) + "; " +
                         suggestion(word, known));
    }
    return arguments;
}

ExitStatus dispatch(int argc, char** argv, const std::stop_token& stop) {
    std::vector<Command> commands{runCommand()};
    for (const Method* method : allMethods())
        commands.push_back(methodCommand(*method));
    commands.insert(commands.end(),
                    {sweepCommand(), paperCommand(), inferCommand(), figureCommand(),
                     movieCommand(), pageCommand(), presetsCommand()});

    CLI::App program("Competing nucleation in a dimer lattice gas.", "dimerlab-cli");
    program.set_version_flag("--version", "dimerlab-cli " + std::string(version));
    program.add_flag_callback(
        "--manual-page", [&] { throw CLI::CallForVersion(manualPage(commands), 0); },
        "Print the manual page, in roff");
    program.allow_extras()->require_subcommand(0, 1); // Extras get a suggestion from us instead.
    std::vector<std::string> names;
    for (const Command& command : commands) {
        declare(program, command);
        names.push_back(command.name);
    }
    try {
        program.parse(argc, argv);
    } catch (const CLI::Success& helpOrVersion) {
        program.exit(helpOrVersion);
        return ExitStatus::Done;
    } catch (const CLI::ParseError& error) {
        throw InputError(error.what());
    }

    if (const auto extra = program.remaining(); !extra.empty())
        throw InputError("unknown command " + inQuotes(extra.front()) + "; " +
                         suggestion(extra.front(), names));
    for (const Command& command : commands)
        if (program.got_subcommand(command.name))
            return command.run(argumentsOf(*program.get_subcommand(command.name), command), stop);
    throw InputError("give a command (" + joined(names, ", ") + "), or --help");
}

} // namespace
} // namespace dimerlab::cli

int main(int argc, char** argv) {
    using namespace dimerlab::cli;
    return static_cast<int>(launch({argv + 1, argv + argc}, [&](const std::stop_token& stop) {
        return dispatch(argc, argv, stop);
    }));
}
