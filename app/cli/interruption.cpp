#include "app/cli/interruption.h"

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "core/io/platform.h"

namespace dimerlab::cli {
namespace {

std::atomic<bool> signalled = false;

extern "C" void noteSignal(int /*number*/) {
    signalled = true;
}

} // namespace

bool Interruption::hasCome() {
    return signalled;
}

Interruption::Interruption() {
    platform::handleStopSignals(noteSignal);
    // A signal handler may not request a stop itself, so a thread passes the word on.
    watcher_ = std::jthread([this](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any pause;
        while (!done.stop_requested() && !signalled)
            pause.wait_for(lock, done, std::chrono::milliseconds(20), [] { return false; });
        if (signalled)
            source_.request_stop();
    });
}

} // namespace dimerlab::cli
