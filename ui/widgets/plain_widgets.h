#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace dimerlab::ui {

/// A label that wraps, and never takes its text for markup.
inline QLabel* plainLabel(const QString& text = {}) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setIndent(0);
    label->setText(text);
    return label;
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
