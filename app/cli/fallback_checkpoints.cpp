#include "app/cli/fallback_checkpoints.h"

#include "core/text/text.h"

#include <iostream>

namespace dimerlab::cli {

FallbackCheckpoints::FallbackCheckpoints(const Workers& workers, std::filesystem::path folder,
                                         CheckpointFile::Identity identity)
    : workers_(workers), folder_(std::move(folder)), identity_(std::move(identity)) {
    if (workers.areRanks())
        workers.onLead([this] {
            try {
                openUnusedFile();
            } catch (const std::runtime_error&) {
                // A run that only prints must work in a folder that cannot be written.
            }
            return Bytes();
        });
}

Checkpoints& FallbackCheckpoints::checkpoints() {
    if (file_)
        return *file_;
    return memory_;
}

void FallbackCheckpoints::keep() {
    workers_.onLead([this] {
        if (!file_)
            openUnusedFile().save(memory_.load());
        std::cerr << "To go on, run the same command with --checkpoint " << inQuotes(path_.string())
                  << '\n';
        return Bytes();
    });
}

void FallbackCheckpoints::discard() {
    std::error_code ignored;
    if (file_)
        std::filesystem::remove(path_, ignored);
}

CheckpointFile& FallbackCheckpoints::openUnusedFile() {
    const std::string& command = identity_.values.at("command");
    path_ = folder_ / (command + ".checkpoint");
    for (int number = 2; exists(path_); ++number)
        path_ = folder_ / (command + "-" + std::to_string(number) + ".checkpoint");
    return file_.emplace(path_, identity_);
}

} // namespace dimerlab::cli
