#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace dimerlab {

enum class FileKind : std::uint8_t {
    Other,
    Checkpoint,
    SavedRun,
    Preset,
    Result,
    Sweep,
    Table,
    Png,
    Svg,
    Pdf
};

/// All that a command reads and will write, so that a clash is refused before any work. Each call
/// throws InputError for a clash with an earlier one.
class Outputs {
public:
    void reads(const std::filesystem::path& path, const std::string& role);
    /// A file that the user named may replace any but our own data of another kind.
    void writes(const std::filesystem::path& path, const std::string& role, FileKind kind);
    /// A side file may replace only an earlier one like it, which begins with `start`.
    void writesBeside(const std::filesystem::path& path, FileKind kind,
                      const std::string& start = {});
    /// As PNG, SVG and PDF.
    void writesChart(const std::string& stem);

private:
    void claim(const std::filesystem::path& path, const std::string& role);

    std::vector<std::pair<std::filesystem::path, std::string>> claimed_;
};

/// Keeps other processes from the file for as long as it lives. Throws InputError if one has it.
std::shared_ptr<void> lockAgainstOthers(const std::filesystem::path& path);

} // namespace dimerlab
