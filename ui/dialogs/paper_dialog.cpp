#include "ui/dialogs/paper_dialog.h"

namespace dimerlab::ui {

void addPaperStudy(QMenu& /*menu*/, const Workbench& /*bench*/) {}

} // namespace dimerlab::ui
