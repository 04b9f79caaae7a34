#pragma once

#include "ui/figures/paper_figures.h"

#include <filesystem>
#include <memory>

namespace dimerlab::ui {

inline constexpr auto paperReportName = "report.html";

/// Keeps other processes from the folder while it lives. Throws InputError if one has it, or if the
/// results would replace files that are not an earlier reproduction's.
std::shared_ptr<void> claimPaperFolder(const std::filesystem::path& folder);

/// Writes the figures, their tables, the JSON and the report, each atomically. The same results
/// give the same bytes. Needs a QGuiApplication, but no display.
void writePaperFolder(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                      const std::filesystem::path& folder);

} // namespace dimerlab::ui
