#include "core/io/platform.h"

#ifdef _WIN32
#include <io.h>
#else
#include <sys/resource.h>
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

#else

bool isTerminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

#endif

void lowerThreadPriority() {
#ifdef __linux__ // Elsewhere this call would slow the whole process.
    constexpr int lowest = 19;
    setpriority(PRIO_PROCESS, gettid(), lowest);
#endif
}

} // namespace dimerlab::platform
