#pragma once

// Each worker of the page holds one copy of this program, and they talk only by messages. Their
// types are declared in ui/web/messages.ts.

#include "core/io/json_reader.h"

#include <nlohmann/json.hpp>

#include <chrono>

namespace dimerlab::web {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::milliseconds;

/// To the page.
void send(const Json& message, std::string_view bytes = {});

inline void sendNotice(const std::string& text) {
    send({{"type", "notice"}, {"text", text}});
}

/// The job of one worker.
class Role {
public:
    Role() = default;
    Role(const Role&) = delete;
    Role& operator=(const Role&) = delete;
    virtual ~Role() = default;

    /// What it throws is shown as a notice.
    virtual void take(const Json& message, std::string_view bytes) = 0;
    /// Does a short piece of work, and says when the next is due. Empty if there is none.
    virtual std::optional<Milliseconds> work() = 0;
};

/// Plays the run or the boxes, and says what the page shows.
std::unique_ptr<Role> makeStage();
/// Samples the estimates, or makes one trial.
std::unique_ptr<Role> makeSampler();

} // namespace dimerlab::web
