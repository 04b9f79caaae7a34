#pragma once

#include "ui/window/menus.h"

namespace dimerlab::ui {

void addSweepStudy(QMenu& menu, const Workbench& bench);

} // namespace dimerlab::ui
