#include "ui/widgets/input_manners.h"

#include "ui/widgets/screen_reader.h"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QKeyEvent>
#include <QMenuBar>
#include <QScreen>
#include <QSlider>

namespace dimerlab::ui {
namespace {

bool turnsWithTheWheel(const QObject* object) {
    return qobject_cast<const QSlider*>(object) != nullptr ||
           qobject_cast<const QComboBox*>(object) != nullptr ||
           qobject_cast<const QAbstractSpinBox*>(object) != nullptr;
}

/// A letter in an open menu or list, and Space on a button, are no shortcuts.
bool hasItsOwnMeaning(const QKeyEvent& key, const QObject* watched) {
    const bool inMenu = QApplication::activePopupWidget() != nullptr ||
                        qobject_cast<const QMenuBar*>(watched) != nullptr;
    const bool onButton = qobject_cast<const QAbstractButton*>(watched) != nullptr;
    const bool typed = key.modifiers() == Qt::NoModifier && key.key() < Qt::Key_Escape;
    return typed && (inMenu || (onButton && key.key() == Qt::Key_Space));
}

} // namespace

InputManners::InputManners() {
    qApp->installEventFilter(this);
}

bool InputManners::eventFilter(QObject* watched, QEvent* event) {
    auto* widget = qobject_cast<QWidget*>(watched);
    if (event->type() == QEvent::ShortcutOverride &&
        hasItsOwnMeaning(*static_cast<QKeyEvent*>(event), watched)) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::Wheel && turnsWithTheWheel(widget) && !widget->hasFocus()) {
        event->ignore(); // So that it goes on to the panel.
        return true;
    }
    if (widget != nullptr &&
        (event->type() == QEvent::Show || event->type() == QEvent::ToolTipChange))
        describeByToolTip(*widget);
    if (event->type() == QEvent::Polish && turnsWithTheWheel(widget) &&
        widget->focusPolicy() == Qt::WheelFocus)
        widget->setFocusPolicy(Qt::StrongFocus);
    if (event->type() == QEvent::Polish && qobject_cast<QDialog*>(widget) != nullptr &&
        widget->testAttribute(Qt::WA_Resized)) {
        constexpr QSize windowFrame(8, 40);
        widget->resize(widget->size().boundedTo(widget->screen()->availableSize() - windowFrame));
    }
    return false;
}

} // namespace dimerlab::ui
