#include "ui/dialogs/sweep_dialog.h"

namespace dimerlab::ui {

void addSweepStudy(QMenu& /*menu*/, const Workbench& /*bench*/) {}

} // namespace dimerlab::ui
