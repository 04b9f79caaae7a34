#pragma once

#include "core/sampling/job.h"

#include <chrono>
#include <filesystem>
#include <map>

namespace dimerlab {

/// Keeps a method's state in a file, which is replaced atomically.
class CheckpointFile final : public Checkpoints {
public:
    /// What the state depends on, such as "mu" and its value.
    using Identity = std::map<std::string, std::string>;

    /// Reads the file if there is one. Throws InputError, and leaves the file alone, if it is not
    /// a checkpoint, is damaged, or has another identity.
    CheckpointFile(std::filesystem::path path, Identity identity);

    Bytes load() override { return std::move(loaded_); }
    bool isDue() override { return Clock::now() >= nextSave_; }
    void save(Bytes state) override;

private:
    using Clock = std::chrono::steady_clock;

    void read();

    std::filesystem::path path_;
    Identity identity_;
    Bytes loaded_;
    Clock::time_point nextSave_ = Clock::now();
};

} // namespace dimerlab
