#pragma once

#include "ui/figures/paper_figures.h"

namespace dimerlab::ui {

/// One page that needs no other file, no script and no network.
QString paperHtml(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                  const std::vector<PaperFigure>& figures);

} // namespace dimerlab::ui
