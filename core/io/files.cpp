#include "core/io/files.h"

#include "core/io/platform.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <array>
#include <cerrno>
#include <cstdio>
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

AtomicFile::AtomicFile(const fs::path& path) : target_(path) {
    std::error_code ignored;
    if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
        file_ = std::fopen(path.string().c_str(), "wb");
    } else {
        if (fs::is_symlink(path, ignored) && fs::exists(path, ignored))
            target_ = fs::canonical(path);
        draft_ = target_.parent_path() / (".dimerlab-" + std::to_string(std::random_device{}()));
        file_ = std::fopen(draft_.string().c_str(), "wbx");
    }
    if (file_ == nullptr)
        fail();
}

AtomicFile::~AtomicFile() {
    if (file_ != nullptr)
        static_cast<void>(std::fclose(file_));
    std::error_code ignored;
    if (!draft_.empty())
        fs::remove(draft_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size())
        fail();
}

void AtomicFile::commit() {
    if (std::fflush(file_) != 0 || (!draft_.empty() && !platform::syncToDisk(file_)) ||
        std::fclose(std::exchange(file_, nullptr)) != 0)
        fail();
    if (draft_.empty())
        return;
    std::error_code error;
    if (const fs::file_status earlier = fs::status(target_, error); fs::exists(earlier))
        fs::permissions(draft_, earlier.permissions(), error);
    fs::rename(draft_, target_, error);
    if (error) {
        errno = error.value();
        fail();
    }
    draft_.clear();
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
