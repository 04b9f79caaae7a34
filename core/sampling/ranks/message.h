#pragma once

#include "core/sampling/executor.h"

#include <optional>

namespace dimerlab::ranks {

/// An exception, in a form that can cross between processes.
struct Failure {
    enum class Kind : std::uint8_t { Stopped, BadInput, Other };

    Kind kind = Kind::Other;
    std::string message;

    /// Does the work. Empty unless that threw.
    static std::optional<Failure> of(const std::function<void()>& work);
    [[noreturn]] void raise() const;

    void serialize(auto& archive) { archive(kind, message); }
};

/// What some work gave, or what it threw.
struct Outcome {
    std::vector<Bytes> values;
    std::optional<Failure> failure{};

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
        Progress,
        Checkpoint,
        Idle, ///< The rank has no call left in hand.
        // To one rank.
        Grant,
        Pause, ///< Stop after the present step.
        Halt,  ///< Stop at once.
        // To all followers. Each of these ends a round.
        Value,
        Results,
        End
    };

    Kind kind = Kind::End;
    int sender = 0;
    /// A late message is known by its round.
    std::uint64_t round = 0;
    /// The task or call that it is about. In a batch's Request and Results, the number of tasks.
    std::uint64_t number = 0;
    double share = 0; ///< Of a call, in Progress.
    bool interrupted = false;
    Outcome outcome{};

    [[nodiscard]] bool endsRound() const { return kind >= Kind::Value; }
};

Bytes encode(const Message& message);
Message decode(Bytes bytes);

} // namespace dimerlab::ranks
