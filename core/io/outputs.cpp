#include "core/io/outputs.h"

#include "core/io/files.h"
#include "core/io/platform.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <array>

namespace dimerlab {
namespace {

FileKind kindOfFile(const std::string& head) {
    const auto has = [&head](std::string_view text) {
        return head.find(text) != std::string::npos;
    };
    if (head.starts_with("Dimerlab checkpoint"))
        return FileKind::Checkpoint;
    if (head.starts_with("\x89PNG"))
        return FileKind::Png;
    if (head.starts_with("%PDF"))
        return FileKind::Pdf;
    if (has("<svg"))
        return FileKind::Svg;
    if (has("dimerlab-run"))
        return FileKind::SavedRun;
    if (has("\"parameters\""))
        return has("\"version\"") ? FileKind::Result : FileKind::Preset;
    return has("point_seed") ? FileKind::Sweep : FileKind::Other;
}

std::string nameOfKind(FileKind kind) {
    constexpr std::array names{"a file of another kind",
                               "a checkpoint",
                               "a saved run",
                               "a preset",
                               "a result",
                               "a sweep",
                               "a table",
                               "an image",
                               "a figure",
                               "a PDF"};
    return names.at(static_cast<std::size_t>(kind));
}

std::filesystem::path placeOfFile(const std::filesystem::path& path) {
    std::error_code ignored;
    return weakly_canonical(absolute(behindLinks(path), ignored), ignored);
}

} // namespace

void Outputs::reads(const std::filesystem::path& path, const std::string& role) {
    if (std::error_code ignored; is_regular_file(path, ignored))
        claimed_.emplace_back(placeOfFile(path), role);
}

void Outputs::claim(const std::filesystem::path& path, const std::string& role) {
    const std::filesystem::path place = placeOfFile(path);
    const auto clash =
        std::ranges::find_if(claimed_, [&](const auto& one) { return one.first == place; });
    if (clash != claimed_.end())
        throw InputError(inQuotes(path.string()) + " would be both " + clash->second + " and " +
                         role + "; give them different names");
    claimed_.emplace_back(place, role);
    const AtomicFile neverCommitted(path);
}

void Outputs::writes(const std::filesystem::path& path, const std::string& role, FileKind kind) {
    if (isStream(path))
        return;
    claim(path, role);
    const FileKind earlier = kindOfFile(headOf(path));
    const bool isFigure = earlier >= FileKind::Png && kind >= FileKind::Png;
    if (earlier != kind && earlier != FileKind::Other && !isFigure)
        throw InputError(role + " would replace " + inQuotes(path.string()) + ", which is " +
                         nameOfKind(earlier) + "; choose another name, or remove it");
}

void Outputs::writesBeside(const std::filesystem::path& path, FileKind kind,
                           const std::string& start) {
    if (isStream(path))
        return;
    claim(path, "a file written with the result");
    const std::string head = headOf(path);
    if (!head.empty() &&
        (kind == FileKind::Table ? !head.starts_with(start) : kindOfFile(head) != kind))
        throw InputError("a file written with the result would replace " + inQuotes(path.string()) +
                         ", which is " + nameOfKind(kindOfFile(head)) +
                         "; choose another output, or move it");
}

void Outputs::writesChart(const std::string& stem) {
    writesBeside(stem + ".png", FileKind::Png);
    writesBeside(stem + ".svg", FileKind::Svg);
    writesBeside(stem + ".pdf", FileKind::Pdf);
}

std::shared_ptr<void> lockAgainstOthers(const std::filesystem::path& path) {
    const std::filesystem::path place = placeOfFile(path);
    std::shared_ptr<void> lock =
        platform::tryLock(place.parent_path() / ('.' + place.filename().string() + ".lock"));
    if (!lock)
        throw InputError(inQuotes(path.string()) +
                         " is in use by another Dimerlab; wait for that, or choose another name");
    return lock;
}

} // namespace dimerlab
