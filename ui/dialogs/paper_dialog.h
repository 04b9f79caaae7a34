#pragma once

#include "ui/window/menus.h"

namespace dimerlab::ui {

void addPaperStudy(QMenu& menu, const Workbench& bench);

} // namespace dimerlab::ui
