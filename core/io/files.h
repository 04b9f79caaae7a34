#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace dimerlab {

/// Throws InputError, naming the file and the cause, if it cannot be read or is over the limit.
std::string readFile(const std::filesystem::path& path, std::size_t byteLimit);

/// The first few thousand bytes of a regular file. Empty for anything else.
std::string headOf(const std::filesystem::path& path);
/// Where a link leads, even if nothing is there yet.
std::filesystem::path behindLinks(std::filesystem::path path);
/// A device, a FIFO or a standard stream: written in place, and never replaced.
bool isStream(const std::filesystem::path& path);

/// Writes beside the target and renames, so that a failure or a kill leaves an earlier file whole.
/// Errors are std::runtime_error and name the file and the cause.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& path);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    /// Discards what was written unless it was committed.
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();

private:
    bool close();
    [[noreturn]] void fail() const;

    std::filesystem::path target_;
    std::filesystem::path draft_; ///< Empty for a stream.
    std::FILE* file_ = nullptr;
};

/// Makes the folder. Throws std::runtime_error, naming it and the cause, if it cannot be written.
void prepareFolder(const std::filesystem::path& folder);

void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace dimerlab
