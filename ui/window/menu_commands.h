#pragma once

#include <QMenu>
#include <QToolBar>

#include <functional>

namespace dimerlab::ui {

/// A menu entry, named after its text. Its keys also work while the menu bar is hidden.
QAction* addCommand(QMenu& menu, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void()>& act);
/// The tooltip also names the action's key. Hiding the action that is returned hides the button
/// alone, so the key goes on working.
QAction* addButton(QToolBar& toolBar, QAction* action, const QString& tip);

} // namespace dimerlab::ui
