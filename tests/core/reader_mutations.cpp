// Feeds damaged files to the readers, under the address and undefined-behaviour sanitizers. Each
// must be read or refused with a one-line InputError. `./run fuzz` guides the same by coverage.

#include "core/io/checkpoint_file.h"
#include "core/io/counts_file.h"
#include "core/io/files.h"
#include "core/io/playlist.h"
#include "core/io/saved_run.h"
#include "core/model/regions.h"
#include "core/sweep/sweep_csv.h"
#include "core/text/input_error.h"
#include "ui/figures/open_figure.h"

#include <algorithm>
#include <functional>
#include <iostream>
#include <sstream>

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

struct Reader {
    std::string name;
    std::string sample;
    std::function<void(const std::string&)> read;
};

void readPreset(const std::string& text) {
    const Preset preset = parsePreset(text, "mutant");
    if (parsePreset(presetText(preset), "mutant").parameters != preset.parameters)
        throw std::logic_error("a preset changed on being saved");
}

void readRun(const std::string& text) {
    RecordedRun run(parseSavedRun(text).record);
    run.seekKeyframe(0);
    run.advance(1000);
}

void readSweepAgain(const std::string& text) {
    if (const auto results = parseSweep(text).results)
        parseSweep(sweepCsv(*results));
}

/// Sites, numbers and a sweep's values, a line each.
void readTyped(const std::string& text) {
    std::istringstream lines(text);
    std::array<std::string, 3> parts;
    for (std::string& part : parts)
        std::getline(lines, part);
    if (const auto patches = parsePatches(parts[0]))
        wallRegion({.painted = *patches}, {20, 20});
    if (const auto number = parseNumber(parts[1]);
        number && parseNumber(formatNumber(*number)) != number)
        throw std::logic_error("a number changed on being written");
    parseWholeNumber(parts[1]);
    parseAxis(parts[2]);
}

std::vector<Reader> allReaders() {
    const auto sample = [](const std::string& name) {
        return readFile(DIMERLAB_SAMPLES_PATH "/" + name, savedRunByteLimit);
    };
    const std::string checkpoint = sample("race-format-1.checkpoint");
    const auto stateIn = [](const std::string& text) {
        return CheckpointFile::parse(text, {{{"command", "race"}}});
    };
    return {
        {"preset", presetText(loadPreset("critical-nucleus")), readPreset},
        {"playlist", playlistText(loadPlaylist({"lab-hour"}), "."),
         [](const std::string& text) { parsePlaylist(text, DIMERLAB_SAMPLES_PATH); }},
        {"run", sample("run-format-1.json"), readRun},
        {"sweep", sample("sweep-format-1.csv"), readSweepAgain},
        {"counts", sample("inputs/total-percent-row.csv"),
         [](const std::string& text) { parseSamples(text); }},
        {"png", sample("figure-format-1.png"), ui::parseFigure},
        {"typed", "0,0:19,1 4,7\n−2,5e1\nalpha=0.1:0.5:0.2,0.9\n", readTyped},
        {"checkpoint", checkpoint, [stateIn, state = stateIn(checkpoint)](const std::string& text) {
             if (const Bytes read = stateIn(text); read != state && !read.empty())
                 throw std::logic_error("a damaged state was let through");
         }}};
}

} // namespace

#ifdef DIMERLAB_FUZZ

/// For libFuzzer. READER picks one, and its sample is put into the folder CORPUS.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    static const Reader reader = [] {
        for (const Reader& one : allReaders())
            if (one.name == std::getenv("READER")) {
                writeFile(std::filesystem::path(std::getenv("CORPUS")) / "sample", one.sample);
                return one;
            }
        throw std::logic_error("there is no such reader");
    }();
    try {
        reader.read({bytes, size});
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

#else

int main() try {
    return std::ranges::all_of(
               allReaders(),
               [](const Reader& reader) { return survives(reader.sample, reader.read); })
               ? 0
               : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

#endif
