// What differs between systems, checked without Qt. The one argument must be Zoë-結晶-μ.
#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/io/platform.h"
#include "core/text/encoding.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <cerrno>
#include <cmath>
#include <iostream>
#include <random>

namespace {

using namespace dimerlab;
using namespace std::string_literals;
namespace fs = std::filesystem;

int passed = 0;
int failed = 0;

void record(bool holds, const char* claim) {
    ++(holds ? passed : failed);
    if (!holds)
        std::cout << "FAILED: " << claim << '\n';
}

#define CHECK(claim) record(claim, #claim)

template <class Error>
bool failsSaying(std::string_view words, const auto& work) {
    try {
        work();
    } catch (const Error& error) {
        return std::string_view(error.what()).find(words) != std::string_view::npos;
    }
    return false;
}

/// As the system has them, which is UTF-16 on Windows.
std::vector<std::u16string> namesIn(const fs::path& folder) {
    std::vector<std::u16string> names;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
        names.push_back(entry.path().filename().u16string());
    return names;
}

void namesKeepTheirLetters(const fs::path& folder, const std::string& argument) {
    CHECK(argument == "Zoë-結晶-μ");
    const fs::path file = folder / argument / (argument + ".csv");
    prepareFolder(file.parent_path());
    writeFile(file.string(), "text");
    CHECK(namesIn(folder) == std::vector{u"Zoë-結晶-μ"s});
    CHECK(namesIn(file.parent_path()) == std::vector{u"Zoë-結晶-μ.csv"s});
    CHECK(readFile(file, 100) == "text" && headOf(file) == "text");
    CHECK(file.stem().string() == argument);
    CHECK(failsSaying<InputError>("Ångström", [&] { readFile(folder / "Ångström", 100); }));
}

void filesAreReplacedWhole(const fs::path& folder) {
    const fs::path file = folder / "é";
    const std::string bytes = "a\nb\r\n\x1A\0c"s; // Text mode would change or cut these.
    writeFile(file, "earlier");
    AtomicFile(file).write("never committed");
    CHECK(readFile(file, 100) == "earlier");
    writeFile(file, bytes);
    CHECK(readFile(file, 100) == bytes && fs::file_size(file) == bytes.size());
    CHECK(namesIn(folder).size() == 1);

    CHECK(platform::openToWrite(file, platform::Writing::NewFile) == nullptr && errno == EEXIST);
    std::FILE* end = platform::openToWrite(file, platform::Writing::Append);
    CHECK(end != nullptr && std::fputs("\n", end) >= 0 && std::fclose(end) == 0);
    CHECK(readFile(file, 100) == bytes + '\n');

    fs::permissions(file, fs::perms::owner_read);
    CHECK(failsSaying<std::runtime_error>("write-protected", [&] { writeFile(file, ""); }));
    fs::permissions(file, fs::perms::owner_all);
    CHECK(failsSaying<std::runtime_error>("No such file", [&] { writeFile(folder / "a/b", ""); }));
    CHECK(failsSaying<InputError>("it is a folder", [&] { readFile(folder, 100); }));
}

void clashesAreRefused(const fs::path& folder) {
    const fs::path file = folder / "α.csv";
    std::shared_ptr<void> lock = lockAgainstOthers(file);
    CHECK(failsSaying<InputError>("in use", [&] { lockAgainstOthers(file); }));
    lock.reset();
    CHECK(namesIn(folder).empty());
    CHECK(lockAgainstOthers(file) != nullptr);

    Outputs outputs;
    outputs.writes(file, "one", FileKind::Table);
    CHECK(failsSaying<InputError>("both one and two", [&] {
        outputs.writes(folder / "." / "α.csv", "two", FileKind::Table);
    }));
}

void numbersSurviveText() {
    CHECK(parseNumber("−2,9") == -2.9 && parseNumber("+.5e1") == 5.0 && parseNumber("0e9") == 0.0);
    CHECK(parseNumber("9007199254740993") == 0x1p53); // Halfway, and so to the even one.
    CHECK(parseNumber("4.9406564584124654e-324") == 0x1p-1074);
    for (const char* text : {"", "nan", "inf", "1e999", "1e-999", "0x10", "1e", "1.2.3"})
        record(!parseNumber(text), text);
    CHECK(parseWholeNumber("18446744073709551615") == UINT64_MAX);
    CHECK(leadingNumber("48x32") == 48.0 && leadingNumber("-2.5") == -2.5);
    CHECK(!leadingNumber("pore") && !leadingNumber("inf"));
    CHECK(formatNumber(0.1) == "0.1" && formatNumber(1e6) == "1000000");
    CHECK(formatSignificant(1.2345e-9, 3) == "1.23e-09" && formatFixed(2.5, 2) == "2.50");

    std::mt19937_64 random(1);
    int changed = 0;
    for (int trial = 0; trial < 10000; ++trial) {
        const double value = std::ldexp(static_cast<double>(random()), trial % 1800 - 950);
        changed += parseNumber(formatNumber(value)) == value ? 0 : 1;
    }
    CHECK(changed == 0);
}

void textIsDecoded() {
    CHECK(decodeText("\xEF\xBB\xBFμ") == "μ");
    CHECK(decodeText("\xFF\xFE\xBC\x03") == "μ" && decodeText("\xFE\xFF\x03\xBC") == "μ");
    CHECK(decodeText("\x93\xE9\x94") == "“é”");
    CHECK(withPlainSigns("−1\u00a0kT") == "-1 kT");
}

} // namespace

int main(int argc, char** argv) {
    platform::prepareProcess();
    try {
        const fs::path scratch =
            fs::temp_directory_path() / ("dimerlab-" + std::to_string(std::random_device{}()));
        for (const char* name : {"names", "files", "clashes"})
            prepareFolder(scratch / name);
        namesKeepTheirLetters(scratch / "names", argc == 2 ? argv[1] : "no argument");
        filesAreReplacedWhole(scratch / "files");
        clashesAreRefused(scratch / "clashes");
        numbersSurviveText();
        textIsDecoded();
        fs::remove_all(scratch);
    } catch (const std::exception& error) {
        record(false, error.what());
    }
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed == 0 ? 0 : 1;
}
