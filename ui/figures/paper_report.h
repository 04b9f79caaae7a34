#pragma once

#include "ui/figures/paper_figures.h"

#include <filesystem>

namespace dimerlab::ui {

inline constexpr auto paperReportName = "report.html";

/// Writes the figures, their tables, the JSON and the report, each atomically. The same results
/// give the same bytes. Needs a QGuiApplication, but no display.
void writePaperFolder(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                      const std::filesystem::path& folder);

} // namespace dimerlab::ui
