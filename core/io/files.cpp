#include "core/io/files.h"

#include "core/io/platform.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <array>
#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

namespace dimerlab {
namespace {

namespace fs = std::filesystem;

std::string lastError() {
    return std::generic_category().message(errno);
}

} // namespace

std::string readFile(const fs::path& path, std::size_t byteLimit) {
    const std::string cannotRead = "cannot read " + inQuotes(path.string()) + ": ";
    std::error_code ignored;
    if (fs::is_directory(path, ignored))
        throw InputError(cannotRead + "it is a folder");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError(cannotRead + lastError());

    // A pipe has no size, so the limit is also checked while reading.
    const std::uintmax_t announced = fs::file_size(path, ignored);
    bool tooLarge = !ignored && announced > byteLimit;
    std::string bytes;
    std::array<char, 65536> chunk{};
    while (!tooLarge && (file.read(chunk.data(), chunk.size()) || file.gcount() > 0)) {
        bytes.append(chunk.data(), file.gcount());
        tooLarge = bytes.size() > byteLimit;
    }
    if (tooLarge)
        throw InputError(cannotRead + "it is larger than the limit of " +
                         std::to_string(byteLimit >> 20) + " MiB");
    if (file.bad())
        throw InputError(cannotRead + lastError());
    return bytes;
}

std::string headOf(const fs::path& path) {
    std::string head(4096, '\0');
    std::error_code ignored;
    std::ifstream file;
    if (fs::is_regular_file(path, ignored))
        file.open(path, std::ios::binary);
    head.resize(file.read(head.data(), std::ssize(head)).gcount());
    return head;
}

fs::path behindLinks(fs::path path) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    for (int link = 0; link < mostLinks && fs::is_symlink(path, ignored); ++link)
        path = path.parent_path() / fs::read_symlink(path, ignored);
    return path;
}

bool isStream(const fs::path& path) {
    std::error_code ignored;
    return platform::standardStreamAt(path) != nullptr || fs::is_other(path, ignored);
}

AtomicFile::AtomicFile(const fs::path& path)
    : target_(path), file_(platform::standardStreamAt(path)) {
    std::error_code ignored;
    if (file_ != nullptr)
        return;
    if (isStream(path) || fs::is_directory(path, ignored)) {
        file_ = platform::openToWrite(path, platform::Writing::InPlace);
    } else {
        target_ = behindLinks(path);
        // A rename asks only the folder, and root may write anything, so the file is asked here.
        constexpr auto writing =
            fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
        if (const fs::file_status earlier = fs::status(target_, ignored);
            fs::exists(earlier) &&
            ((earlier.permissions() & writing) == fs::perms::none || !platform::mayWrite(target_)))
            throw std::runtime_error("cannot write " + inQuotes(path.string()) +
                                     ": it is write-protected");
        draft_ = target_.parent_path() / (".dimerlab-" + std::to_string(std::random_device{}()));
        file_ = platform::openToWrite(draft_, platform::Writing::NewFile);
    }
    if (file_ == nullptr)
        fail();
}

AtomicFile::~AtomicFile() {
    close();
    std::error_code ignored;
    if (!draft_.empty())
        fs::remove(draft_, ignored);
}

bool AtomicFile::close() {
    std::FILE* file = std::exchange(file_, nullptr);
    return file == nullptr || file == stdout || file == stderr || std::fclose(file) == 0;
}

void AtomicFile::write(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size())
        fail();
}

void AtomicFile::commit() {
    if (std::fflush(file_) != 0 || (!draft_.empty() && !platform::syncToDisk(file_)) || !close())
        fail();
    if (draft_.empty())
        return;
    std::error_code error;
    if (const fs::file_status earlier = fs::status(target_, error); fs::exists(earlier))
        fs::permissions(draft_, earlier.permissions(), error);
    fs::rename(draft_, target_, error);
    if (error) {
        errno = error.default_error_condition().value(); // Windows has numbers of its own.
        fail();
    }
    draft_.clear();
    platform::syncFolder(target_.parent_path());
}

void AtomicFile::fail() const {
    const std::string cause = lastError();
    throw std::runtime_error("cannot write " + inQuotes(target_.string()) + ": " + cause);
}

void prepareFolder(const fs::path& folder) {
    std::error_code failure;
    if (!folder.empty() && !create_directories(folder, failure) && failure)
        throw std::runtime_error("cannot make the folder " + inQuotes(folder.string()) + ": " +
                                 failure.message());
    const AtomicFile neverCommitted(folder / "probe");
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace dimerlab
