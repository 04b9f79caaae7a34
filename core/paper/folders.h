#pragma once

#include "core/paper/plan.h"

#include <filesystem>

namespace dimerlab::paper {

/// Each effort, seed and engine has its own, so no run ever replaces the work of another.
std::filesystem::path checkpointFolder(const std::filesystem::path& output, const Plan& plan,
                                       EngineChoice engine);

/// Makes the folder. Throws std::runtime_error, naming it and the cause, if it cannot be written.
void prepareFolder(const std::filesystem::path& folder);

/// Prepares the output's folder and that of the checkpoints, which it returns.
std::filesystem::path prepareFolders(const std::filesystem::path& output, const Plan& plan,
                                     EngineChoice engine);

} // namespace dimerlab::paper
