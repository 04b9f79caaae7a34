#include "ui/widgets/plain_widgets.h"

#include <QPainter>

namespace dimerlab::ui {
namespace {

class Link : public QAbstractButton {
public:
    explicit Link(const QString& words) {
        setObjectName("link");
        setAccessibleName(words);
        setCursor(Qt::PointingHandCursor);
        setFocusPolicy(Qt::TabFocus);
        // A line should not break within a formula.
        setLayout(columnOf({{plainLabel(QString(words).replace(" = ", "\u00a0=\u00a0"))}},
                           {QMargins(0, 1, 0, 1)}));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (!hasFocus() && !underMouse())
            return;
        QColor wash = palette().color(QPalette::Link);
        wash.setAlpha(36);
        QPainter(this).fillRect(rect(), wash);
    }
};

} // namespace

QBoxLayout* rowOf(std::initializer_list<BoxPart> parts, const BoxGaps& gaps) {
    auto* box = new QHBoxLayout;
    if (gaps.margins)
        box->setContentsMargins(*gaps.margins);
    box->setSpacing(gaps.spacing);
    for (const auto& [content, stretch] : parts)
        if (auto* widget = qobject_cast<QWidget*>(content))
            box->addWidget(widget, stretch);
        else if (auto* layout = qobject_cast<QLayout*>(content))
            box->addLayout(layout, stretch);
        else
            box->addStretch(stretch);
    return box;
}

QBoxLayout* columnOf(std::initializer_list<BoxPart> parts, const BoxGaps& gaps) {
    QBoxLayout* box = rowOf(parts, gaps);
    box->setDirection(QBoxLayout::TopToBottom);
    return box;
}

QFrame* frameOf(QLayout* layout, const QString& name) {
    auto* frame = named(name, new QFrame);
    frame->setLayout(layout);
    return frame;
}

QLabel* plainLabel(const QString& text, const QString& name) {
    auto* label = named(name, new QLabel);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    label->setIndent(0);

    return label;
}

QLabel* labelFor(const QString& text, QWidget* field) {
    auto* label = new QLabel(text);
    label->setBuddy(field);
    field->setAccessibleName(QString(text).remove('&'));
    return label;
}

QSpinBox* addCount(QBoxLayout& row, const QString& label, int low, int high, const QString& tip) {
    auto* box = named(label, new TypedBox<QSpinBox>);
    box->setToolTip(tip);
    box->setRange(low, high);
    box->setKeyboardTracking(false);
    row.addWidget(labelFor(label, box));
    row.addWidget(box);
    return box;
}

QPushButton* pushButton(const QString& text, const QString& tip, const std::function<void()>& act) {
    auto* button = named(QString(text).remove('&'), new QPushButton(text));
    button->setToolTip(tip);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, act);
    return button;
}

QToolButton* exportButton(const QString& chartTitle, const std::function<void()>& act) {
    QToolButton* button = quietButton("Export", "Saves the chart as a figure, or its numbers", act);
    button->setAccessibleName("Export " + chartTitle);
    return button;
}

QAbstractButton* linkButton(const QString& words, const std::function<void()>& act) {
    auto* link = new Link(words);
    link->setMinimumWidth(1);
    QObject::connect(link, &Link::clicked, act);
    return link;
}

void clearLayout(QLayout& layout) {
    while (const QLayoutItem* item = layout.takeAt(0)) {
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->setParent(nullptr);
            widget->deleteLater();
        }
        delete item;
    }
}

QToolButton* quietButton(const QString& text, const QString& tip,
                         const std::function<void()>& act) {
    auto* button = named("quiet", new QToolButton);
    button->setText(text);
    button->setToolTip(tip);
    button->setFocusPolicy(Qt::TabFocus);
    if (act)
        QObject::connect(button, &QToolButton::clicked, act);
    return button;
}

} // namespace dimerlab::ui
