#pragma once

#include "core/sampling/executor.h"

#include <optional>

namespace dimerlab::ranks {

/// An exception, in a form that can cross between processes.
struct Failure {
    enum class Kind : std::uint8_t { Stopped, BadInput, Other };

    Kind kind = Kind::Other;
    std::string message;

    [[noreturn]] void raise() const;

    void serialize(auto& archive) { archive(kind, message); }
};

/// What some work gave, or what it threw.
struct Outcome {
    std::vector<Bytes> values;
    std::optional<Failure> failure;

    static Outcome of(const std::function<Bytes()>& work);
    /// Throws the failure, if there is one.
    std::vector<Bytes> take();
};

struct Message {
    enum class Kind : std::uint8_t {
        // To the lead.
        Request,
        Result,
        Interrupt,
        // To one follower.
        Grant,
        // Between any two, while studies run side by side.
        Letter,
        // To all followers. Each of these ends a round.
        Value,
        Results,
        End
    };

    Kind kind = Kind::End;
    int sender = 0;
    /// Rounds are the calls that all ranks make together. A late message is known by its round.
    std::uint64_t round = 0;
    /// The task of a Grant or a Result, the number of tasks in a Request or in Results, or the
    /// address of a Letter.
    std::uint64_t number = 0;
    bool interrupted = false;
    Outcome outcome{};

    [[nodiscard]] bool endsRound() const { return kind >= Kind::Value; }
};

Bytes encode(const Message& message);
Message decode(Bytes bytes);

} // namespace dimerlab::ranks
