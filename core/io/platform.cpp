#include "core/io/platform.h"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#include <windows.h>
#else
#include <dlfcn.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace dimerlab::platform {

#ifdef _WIN32

void prepareProcess() {
    SetConsoleOutputCP(CP_UTF8);
}

bool isTerminal(std::FILE* file) {
    return _isatty(_fileno(file)) != 0;
}

std::FILE* openToWrite(const std::filesystem::path& file, Writing how) {
    // Not _wfopen, since the older C runtime has no mode for a file that must be new.
    const int way = how == Writing::InPlace   ? _O_TRUNC
                    : how == Writing::NewFile ? _O_EXCL
                                              : _O_APPEND;
    int handle = -1;
    errno = _wsopen_s(&handle, file.c_str(), _O_WRONLY | _O_CREAT | _O_BINARY | _O_NOINHERIT | way,
                      _SH_DENYNO, _S_IREAD | _S_IWRITE);
    return handle < 0 ? nullptr : _fdopen(handle, how == Writing::Append ? "ab" : "wb");
}

bool syncToDisk(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

void syncFolder(const std::filesystem::path& /*folder*/) {}

bool mayWrite(const std::filesystem::path& file) {
    return _waccess(file.c_str(), 2) == 0;
}

std::FILE* standardStreamAt(const std::filesystem::path& /*path*/) {
    return nullptr;
}

std::shared_ptr<void> tryLock(const std::filesystem::path& file) {
    const HANDLE handle = CreateFileW(file.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                                      FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    if (handle != INVALID_HANDLE_VALUE)
        return {handle, CloseHandle};
    return GetLastError() == ERROR_SHARING_VIOLATION ? nullptr : std::make_shared<int>();
}

void handleStopSignals(void (*handler)(int)) {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, handler);
}

void setDefaultVariable(const char* name, const char* value) {
    if (std::getenv(name) == nullptr)
        _putenv_s(name, value);
}

void* loadFunction(const char* library, const char* name) {
    const HMODULE handle = LoadLibraryA(library);
    const FARPROC function = handle != nullptr ? GetProcAddress(handle, name) : nullptr;
    if (function == nullptr)
        throw std::runtime_error(std::string(library) + ": error " +
                                 std::to_string(GetLastError()));
    return reinterpret_cast<void*>(function);
}

#else

void prepareProcess() {
    std::error_code absent;
    const auto spare = std::filesystem::read_symlink("/proc/self/exe", absent).parent_path() /
                       "../lib/spare/fonts.conf";
    if (!absent && !std::filesystem::exists("/etc/fonts/fonts.conf", absent) &&
        std::filesystem::exists(spare, absent))
        setDefaultVariable("FONTCONFIG_FILE", spare.c_str());
}

bool isTerminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

std::FILE* openToWrite(const std::filesystem::path& file, Writing how) {
    return std::fopen(file.c_str(), how == Writing::InPlace   ? "wb"
                                    : how == Writing::NewFile ? "wbx"
                                                              : "ab");
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

void syncFolder(const std::filesystem::path& folder) {
    if (const int handle = open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
        handle >= 0) {
        fsync(handle);
        close(handle);
    }
}

bool mayWrite(const std::filesystem::path& file) {
    return access(file.c_str(), W_OK) == 0;
}

namespace {

bool leadsTo(const std::filesystem::path& path, int handle) {
    struct stat named {};
    struct stat opened {};
    return stat(path.c_str(), &named) == 0 && fstat(handle, &opened) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

} // namespace

std::FILE* standardStreamAt(const std::filesystem::path& path) {
    for (std::FILE* stream : {stdout, stderr})
        if (leadsTo(path, fileno(stream)))
            return stream;
    return nullptr;
}

std::shared_ptr<void> tryLock(const std::filesystem::path& file) {
    for (;;) {
        const int handle = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (handle < 0)
            return std::make_shared<int>();
        const bool taken = flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        // Its last holder may have removed it between the two calls.
        if (!taken && leadsTo(file, handle))
            return std::shared_ptr<int>(new int(handle), [file](const int* held) {
                unlink(file.c_str());
                close(*held);
                delete held;
            });
        close(handle);
        if (taken)
            return nullptr;
    }
}

void handleStopSignals(void (*handler)(int)) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGPIPE}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (number == SIGHUP && action.sa_handler == SIG_IGN)
            continue;
        action = {};
        action.sa_handler = handler;
        sigaction(number, &action, nullptr);
    }
}

void setDefaultVariable(const char* name, const char* value) {
    setenv(name, value, 0);
}

void* loadFunction(const char* library, const char* name) {
    // Global, because Open MPI's own plugins look for its symbols.
    void* handle = dlopen(library, RTLD_NOW | RTLD_GLOBAL);
    void* function = handle != nullptr ? dlsym(handle, name) : nullptr;
    if (function == nullptr)
        throw std::runtime_error(dlerror());
    return function;
}

#endif

bool hasDisplay() {
#if defined(_WIN32) || defined(__APPLE__)
    return true;
#else
    const auto isSet = [](const char* variable) {
        const char* value = std::getenv(variable);
        return value != nullptr && *value != '\0';
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY");
#endif
}

void resetIdleTime() {
#ifdef _WIN32
    SetThreadExecutionState(ES_DISPLAY_REQUIRED);
#elif defined(__APPLE__)
    std::system("/usr/bin/caffeinate -u -t 1 &");
#endif
}

void lowerThreadPriority() {
#ifdef __linux__
    // Linux gives each thread its own nice value. Five steps leave it a quarter of a busy core.
    constexpr int steps = 5;
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()),
                getpriority(PRIO_PROCESS, static_cast<id_t>(getpid())) + steps);
    // A batch thread does not interrupt another when it wakes, so frames stay even.
    const sched_param none{};
    sched_setscheduler(0, SCHED_BATCH, &none);
#elif defined(_WIN32)
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
#endif
}

} // namespace dimerlab::platform
