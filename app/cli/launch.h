#pragma once

#include "app/cli/command.h"
#include "core/sampling/ranks.h"

namespace dimerlab::cli {

using Program = std::function<ExitStatus(const std::stop_token& interruption)>;

/// Runs the program and reports its failure, alone or as one rank of an MPI job. There the lead
/// starts by itself, and the others start only if it asks for them. So help, bad input and
/// commands that spread nothing act once. Only the lead prints, and its exit status is the job's.
ExitStatus launch(const std::vector<std::string>& words, const Program& program);

/// Brings in the other ranks. Null if this process is alone.
ranks::Team* joinTeam();

} // namespace dimerlab::cli
