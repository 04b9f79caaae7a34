// All that JavaScript sees of the program. Its other end is ui/web/worker.ts.

#include "app/web/messages.h"
#include "core/sampling/executor.h"

extern "C" void dimerlab_send(const char* json, std::size_t jsonSize, const char* bytes,
                              std::size_t size);

namespace dimerlab {
namespace {

std::unique_ptr<web::Role> role;

void guarded(const std::function<void()>& work) try { work(); } catch (const std::bad_alloc&) {
    web::sendNotice("The browser has too little memory for that.");
} catch (const std::exception& error) {
    web::sendNotice(error.what());
}

} // namespace

/// In the place of oneTBB's. A page from disk has no threads.
std::unique_ptr<Executor> makeThreadExecutor(int /*threads*/,
                                             // NOLINTNEXTLINE(performance-unnecessary-value-param)
                                             std::function<void()> /*onThreadStart*/) {
    return std::make_unique<SerialExecutor>();
}

void web::send(const Json& message, std::string_view bytes) {
    const std::string json = message.dump(-1, ' ', false, Json::error_handler_t::replace);
    dimerlab_send(json.data(), json.size(), bytes.data(), bytes.size());
}

} // namespace dimerlab

extern "C" {

/// The first message decides the worker's role.
void dimerlab_take(const char* json, std::size_t jsonSize, const char* bytes, std::size_t size) {
    using namespace dimerlab;
    guarded([&] {
        const Json message = Json::parse(std::string_view(json, jsonSize));
        if (!role)
            role = message.at("type") == "start" ? web::makeStage() : web::makeSampler();
        role->take(message, {bytes, size});
    });
}

/// Returns the milliseconds until it should be called again, or −1 for after the next message.
int dimerlab_work() {
    using namespace dimerlab;
    std::optional<web::Milliseconds> wait;
    if (role)
        guarded([&] { wait = role->work(); });
    return wait ? static_cast<int>(wait->count()) : -1;
}

} // extern "C"
