#pragma once

#include "ui/widgets/appearance.h"

#include <QDialog>

class QMainWindow;

namespace dimerlab::ui {

/// "What am I looking at?": a key to the lattice, the shortcuts of the window's menus, and the
/// paper.
QDialog* makeHelpDialog(QMainWindow& window, const Theme& theme);

} // namespace dimerlab::ui
