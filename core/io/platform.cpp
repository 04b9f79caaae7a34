#include "core/io/platform.h"

#include <cstdlib>
#include <stdexcept>
#include <string>

#ifdef _WIN32
#define NOMINMAX
#include <io.h>
#include <windows.h>
#else
#include <dlfcn.h>
#include <sched.h>
#include <unistd.h>
#endif

namespace dimerlab::platform {

#ifdef _WIN32

bool isTerminal(std::FILE* file) {
    return _isatty(_fileno(file)) != 0;
}

bool syncToDisk(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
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

bool isTerminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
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

void lowerThreadPriority() {
#ifdef __linux__
    // Better than a low nice value: the kernel also counts the core as free when it places others.
    const sched_param none{};
    sched_setscheduler(0, SCHED_IDLE, &none);
#endif
}

} // namespace dimerlab::platform
