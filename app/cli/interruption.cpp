#include "app/cli/interruption.h"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <mutex>

namespace dimerlab::cli {
namespace {

std::atomic<bool> signalled = false;

extern "C" void noteSignal(int /*number*/) {
    signalled = true;
}

} // namespace

Interruption::Interruption() {
    for (const int number : {SIGINT, SIGTERM})
        static_cast<void>(std::signal(number, noteSignal));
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
