#pragma once

#include "app/cli/workers.h"
#include "core/io/checkpoint_file.h"

#include <optional>

namespace dimerlab::cli {

/// For a run without --checkpoint, which leaves a file only if it is cut short. The state stays in
/// memory, except on a lead rank: that may be killed, with no chance to write.
class FallbackCheckpoints {
public:
    /// The file is named after the identity's command.
    FallbackCheckpoints(const Workers& workers, std::filesystem::path folder,
                        CheckpointFile::Identity identity);

    Checkpoints& checkpoints();
    /// Leaves the state in a file, and tells the user how to go on from it.
    void keep();
    void discard();

private:
    CheckpointFile& openUnusedFile();

    const Workers& workers_;
    std::filesystem::path folder_;
    CheckpointFile::Identity identity_;
    MemoryCheckpoints memory_;
    std::filesystem::path path_;
    std::optional<CheckpointFile> file_;
};

} // namespace dimerlab::cli
