#pragma once

#include "ui/widgets/typed_box.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace dimerlab::ui {

/// The style sheet and the tests know a widget by its name, and screen readers by the spoken one.
template <class Widget>
Widget* named(const QString& name, Widget* widget, const QString& spoken = {}) {
    widget->setObjectName(name);
    if (!spoken.isEmpty())
        widget->setAccessibleName(spoken);
    return widget;
}

/// A widget or a layout in a row or column. With neither, it is a gap that stretches.
struct BoxPart {
    QObject* content = nullptr;
    int stretch = 0;
};

struct BoxGaps {
    std::optional<QMargins> margins{}; ///< Without them, and with no spacing, the style's hold.
    int spacing = -1;
};

QBoxLayout* rowOf(std::initializer_list<BoxPart> parts, const BoxGaps& gaps = {});
QBoxLayout* columnOf(std::initializer_list<BoxPart> parts, const BoxGaps& gaps = {});
QFrame* frameOf(QLayout* layout, const QString& name = {});

/// A label that wraps, and never takes its text for markup.
QLabel* plainLabel(const QString& text = {}, const QString& name = {});
/// Names the field, and gives it the shortcut that the text marks with &.
QLabel* labelFor(const QString& text, QWidget* field);
/// A labelled whole number, which reports a typed value once it is complete.
QSpinBox* addCount(QBoxLayout& row, const QString& label, int low, int high,
                   const QString& tip = {});
QPushButton* pushButton(const QString& text, const QString& tip, const std::function<void()>& act);
/// A button that looks like a link, and wraps like a paragraph.
QAbstractButton* linkButton(const QString& words, const std::function<void()>& act);
/// Deletes all that it holds, once the event in hand is over.
void clearLayout(QLayout& layout);
/// Small text that acts when clicked.
QToolButton* quietButton(const QString& text, const QString& tip,
                         const std::function<void()>& act = {});
/// For the heading of a chart.
QToolButton* exportButton(const QString& chartTitle, const std::function<void()>& act);

} // namespace dimerlab::ui
