#include "core/io/platform.h"

#ifdef _WIN32
#include <io.h>
#else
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

#else

bool isTerminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

#endif

void lowerThreadPriority() {
#ifdef __linux__
    // Better than a low nice value: the kernel also counts the core as free when it places others.
    const sched_param none{};
    sched_setscheduler(0, SCHED_IDLE, &none);
#endif
}

} // namespace dimerlab::platform
