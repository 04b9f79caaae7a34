#include "ui/window/menu_commands.h"

#include <QToolButton>

namespace dimerlab::ui {

QAction* addCommand(QMenu& menu, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void()>& act) {
    QAction* action = menu.addAction(text);
    action->setObjectName(QString(text).remove('&')); // Newer Qt's iconText drops a final "…".
    action->setShortcuts(keys);

    QWidget* window = &menu;
    while (window->parentWidget() != nullptr)
        window = window->parentWidget();
    window->addAction(action);
    if (act)
        QObject::connect(action, &QAction::triggered, &menu, act);
    return action;
}

QAction* addButton(QToolBar& toolBar, QAction* action, const QString& tip) {
    action->setToolTip(tip + " (" + action->shortcut().toString(QKeySequence::NativeText) + ')');
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setFocusPolicy(Qt::TabFocus);
    return toolBar.addWidget(button);
}

} // namespace dimerlab::ui
