// Feeds damaged files to the readers, under the address and undefined-behaviour sanitizers. Each
// must be read or refused with a one-line InputError.

#include "core/io/checkpoint_file.h"
#include "core/io/counts_file.h"
#include "core/io/files.h"
#include "core/io/preset.h"
#include "core/io/saved_run.h"
#include "core/sweep/sweep_csv.h"
#include "core/text/input_error.h"
#include "ui/figures/open_figure.h"

#include <algorithm>
#include <functional>
#include <iostream>

namespace {

using namespace dimerlab;

std::string mutated(std::string text, RandomStream& random) {
    static const std::vector<std::string> splinters{"-1",
                                                    "1e999",
                                                    "99999999999999999999",
                                                    "2147483648",
                                                    "null",
                                                    "[",
                                                    "{",
                                                    "\"",
                                                    "\\",
                                                    "/*",
                                                    ",",
                                                    "\xFF\xFE",
                                                    "\xC3",
                                                    std::string(1, '\0'),
                                                    "\\ud800",
                                                    " 0,0h",
                                                    "h",
                                                    "4096",
                                                    "0"};
    for (int change = 1 + random.below(3); change > 0 && !text.empty(); --change) {
        const std::size_t at = random.below(static_cast<int>(text.size()));
        const std::size_t number = std::min(text.find_first_of("0123456789", at), text.size());
        const std::string& splinter = splinters[random.below(static_cast<int>(splinters.size()))];
        const std::array<std::function<void()>, 5> changes{
            [&] { text[at] = static_cast<char>(random.below(256)); },
            [&] { text.erase(at, random.below(40)); },
            [&] { text.insert(at, text.substr(at, random.below(60))); },
            [&] { text.insert(at, splinter); },
            [&] {
                text.replace(number, text.find_first_not_of("0123456789", number) - number,
                             splinter);
            }};
        changes.at(random.below(changes.size()))();
    }
    return text;
}

bool survives(const std::string& sample, const std::function<void(const std::string&)>& read) {
    constexpr int mutations = 1500;
    RandomStream random(streamKey(sample.size(), "mutations"));
    int refused = 0;
    for (int i = 0; i < mutations; ++i)
        try {
            read(mutated(sample, random));
        } catch (const InputError& error) {
            ++refused;
            if (std::string_view(error.what()).find('\n') != std::string_view::npos) {
                std::cerr << "a message of several lines: " << error.what() << '\n';
                return false;
            }
        }
    std::cout << refused << " of " << mutations << " refused\n";
    return refused > 0 && refused < mutations;
}

} // namespace

int main() try {
    const bool presets =
        survives(presetText(loadPreset("critical-nucleus")), [](const std::string& text) {
            const Preset preset = parsePreset(text, "mutant");
            if (parsePreset(presetText(preset), "mutant").parameters != preset.parameters)
                throw std::logic_error("a preset changed on being saved");
        });
    const bool runs =
        survives(readFile(DIMERLAB_SAMPLES_PATH "/run-format-1.json", savedRunByteLimit),
                 [](const std::string& text) {
                     RecordedRun run(parseSavedRun(text).record);
                     run.seekKeyframe(0);
                     run.advance(1000);
                 });
    const auto sample = [](const std::string& name) {
        return readFile(DIMERLAB_SAMPLES_PATH "/" + name, savedRunByteLimit);
    };
    const bool sweeps = survives(sample("sweep-format-1.csv"), [](const std::string& text) {
        if (const auto results = parseSweep(text).results)
            parseSweep(sweepCsv(*results));
    });
    const bool counts = survives(
        "Batch of 3 May;;\r\nDish;Red;Green\r\n\"1;a\";412;139\r\n2;328;121\r\nTotal;740;260\r\n",
        [](const std::string& text) { parseSamples(text); });
    const bool figures = survives(sample("figure-format-1.png"), ui::parseFigure);
    const std::string checkpoint = sample("race-format-1.checkpoint");
    const Bytes state = CheckpointFile::parse(checkpoint, {{{"command", "race"}}});
    const bool checkpoints = survives(checkpoint, [&state](const std::string& text) {
        if (CheckpointFile::parse(text, {{{"command", "race"}}}) != state)
            throw std::logic_error("a damaged state was let through");
    });
    return presets && runs && sweeps && counts && figures && checkpoints ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
