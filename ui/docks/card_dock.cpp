#include "ui/docks/card_dock.h"

#include <QScrollArea>

namespace dimerlab::ui {

CardDock::CardDock(const QString& key, const QString& title)
    : QDockWidget(title), title_(named("heading", new QLabel(title))),
      heading_(rowOf({{title_}, {}}, {QMargins(11, 7, 11, 3), 4})),
      body_(columnOf({}, {QMargins(4, 0, 4, 4), 2})) {
    setObjectName(key);
    setTitleBarWidget(frameOf(heading_, "cardTitle"));
    setWidget(frameOf(body_, "cardBody"));
}

void CardDock::setTitleShown(bool shown) {
    title_->setVisible(shown);
    heading_->setContentsMargins(11, shown ? 7 : 3, 11, 3);
}

void CardDock::addToHeading(QWidget* widget) {
    heading_->addWidget(widget);
}

QLabel* CardDock::addNote() {
    auto* note = named("note", new QLabel);
    note->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    note->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    heading_->addWidget(note, 1);
    return note;
}

void CardDock::setContent(QWidget* content) {
    body_->addWidget(content, body_->isEmpty() ? 1 : 0);
}

void CardDock::setScrollingContent(QLayout* layout) {
    auto* content = named("scrolled", new QWidget);
    content->setLayout(layout);
    content->setContentsMargins(7, 3, 7, 3);
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setMinimumWidth(262);
    area->setWidget(content);
    setContent(area);
}

} // namespace dimerlab::ui
