#pragma once

#include "ui/widgets/typed_box.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace dimerlab::ui {

/// A label that wraps, and never takes its text for markup. The style sheet knows it by name.
inline QLabel* plainLabel(const QString& text = {}, const QString& name = {}) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setIndent(0);
    label->setText(text);
    return label;
}

/// A labelled whole number, which reports a typed value once it is complete.
inline QSpinBox* addCount(QBoxLayout& row, const QString& label, int low, int high,
                          const QString& tip = {}) {
    auto* box = new TypedBox<QSpinBox>;
    box->setAccessibleName(label);
    box->setObjectName(label);
    box->setToolTip(tip);
    box->setRange(low, high);
    box->setKeyboardTracking(false);
    row.addWidget(new QLabel(label));
    row.addWidget(box);
    return box;
}

/// Small text that acts when clicked.
inline QToolButton* quietButton(const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setObjectName("quiet");
    button->setText(text);
    button->setToolTip(tip);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace dimerlab::ui
