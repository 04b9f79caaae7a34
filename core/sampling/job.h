#pragma once

#include "core/dynamics/engine.h"
#include "core/sampling/executor.h"

#include <algorithm>
#include <stop_token>

namespace dimerlab {

/// Where a method keeps its state between steps. The caller sees to it that a state goes back to
/// the same method, parameters and options; only the precision asked for may differ.
class Checkpoints {
public:
    Checkpoints() = default;
    Checkpoints(const Checkpoints&) = delete;
    Checkpoints& operator=(const Checkpoints&) = delete;
    virtual ~Checkpoints() = default;

    /// Empty for a fresh start.
    virtual Bytes load() = 0;
    /// Asked after each step. The state is always saved when the method returns.
    virtual bool isDue() = 0;
    virtual void save(Bytes state) = 0;
};

class MemoryCheckpoints final : public Checkpoints {
public:
    Bytes load() override { return state_; }
    bool isDue() override { return false; }
    void save(Bytes state) override { state_ = std::move(state); }

private:
    Bytes state_;
};

/// How a method runs. Only the engine can change a finished result.
struct Job {
    Executor& executor;
    /// On a stop the method returns promptly, with the result of its last whole step.
    std::stop_token stop{};
    EngineChoice engine = EngineChoice::Auto;
    Checkpoints* checkpoints = nullptr;
};

/// Thrown by a task that saw a stop request. It never leaves a method.
struct Stopped : std::exception {};

inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Stopped();
}

/// Engine::advance in short stretches, which gives the same run. Throws Stopped.
inline void advanceUnlessStopped(Engine& engine, std::uint64_t moves, const std::stop_token& stop) {
    constexpr std::uint64_t stretch = 1 << 17;
    for (std::uint64_t done = 0; done < moves; done += stretch) {
        throwIfStopped(stop);
        engine.advance(std::min(stretch, moves - done));
    }
}

/// What a note or a value is of. Either stands for the largest cluster of any species.
enum class About : std::uint8_t { A, B, Either, Study };

constexpr About about(Species species) {
    return species == Species::A ? About::A : About::B;
}

/// A sentence on whatever is missing or doubtful.
struct Note {
    About about = About::Study;
    std::string sentence;

    /// "A: " and the sentence.
    [[nodiscard]] std::string text() const {
        constexpr std::array heads{"A: ", "B: ", "Either species: ", ""};
        return heads.at(static_cast<std::size_t>(about)) + sentence;
    }
    bool operator==(const Note&) const = default;
};

/// What every result says of itself.
struct StudyStatus {
    bool finished = false;
    /// A guess at the share of the work that is done; 0 while there is no way to tell.
    double progress = 0;
    /// The text of each typed note.
    std::vector<std::string> notes{};
    std::vector<Note> typedNotes{};

    /// Leaves out an empty or a repeated one.
    void add(const Note& note) {
        if (note.sentence.empty() || std::ranges::count(typedNotes, note) > 0)
            return;
        typedNotes.push_back(note);
        notes.push_back(note.text());
    }
    void add(Species species, const std::string& sentence) { add({about(species), sentence}); }
    void add(const std::string& sentence) { add({About::Study, sentence}); }

    /// Of a study that ends without a result.
    static StudyStatus refusal(const std::string& reason) {
        StudyStatus status{true, 1};
        status.add(reason);
        return status;
    }
};

/// Called after each step, on the thread that called the method.
template <class Result>
using OnProgress = std::function<void(const Result&)>;

/// One row of a method's options, for the programs and for checking. It is not installed.
struct Option;

/// The paper's way of doing a method, or ours, which measures the same thing sooner.
enum class Recipe : std::uint8_t { Fast, Paper };

} // namespace dimerlab
