#pragma once

#include "core/sampling/job.h"

#include <chrono>
#include <filesystem>
#include <map>
#include <set>

namespace dimerlab {

/// Keeps a method's state in a file, which is replaced atomically.
class CheckpointFile final : public Checkpoints {
public:
    /// What the state depends on, such as "mu" and its value.
    struct Identity {
        std::map<std::string, std::string> values;
        /// What a file means by "default", or by lacking the key because it is older.
        std::map<std::string, std::string> usual{};
        std::set<std::string> growing{}; ///< Numbers that may be larger than the file's.
    };

    /// Reads the file if there is one. Throws InputError, and leaves the file alone, if it is not
    /// a checkpoint, is damaged, or has another identity.
    CheckpointFile(std::filesystem::path path, Identity identity);

    /// The state in a file's bytes. Throws InputError, as above.
    static Bytes parse(const std::string& bytes, const Identity& identity);

    /// Does work on the process that leads a job, and gives its result to all of them.
    using OnLead = Bytes (*)(const std::function<Bytes()>& work);
    /// From now on the lead reads each file for all processes, and alone writes it. All must then
    /// open the same files in the same order. A save waits for no other process, so that it still
    /// works when one has died.
    static void shareThrough(OnLead onLead);

    Bytes load() override { return std::move(loaded_); }
    bool isDue() override { return writes_ && Clock::now() >= nextSave_; }
    void save(Bytes state) override;

private:
    using Clock = std::chrono::steady_clock;

    Bytes open();

    std::filesystem::path path_;
    Identity identity_;
    std::shared_ptr<void> lock_;
    bool writes_ = false;
    Bytes loaded_;
    Clock::time_point nextSave_ = Clock::now();
};

} // namespace dimerlab
