#include "ui/docks/card_dock.h"

#include <QScrollArea>

namespace dimerlab::ui {

CardDock::CardDock(const QString& key, const QString& title)
    : QDockWidget(title), title_(new QLabel(title)), heading_(new QHBoxLayout),
      body_(new QVBoxLayout) {
    setObjectName(key);

    title_->setObjectName("heading");
    heading_->setContentsMargins(11, 7, 11, 3);
    heading_->setSpacing(4);
    heading_->addWidget(title_);
    heading_->addStretch();
    auto* titleBar = new QFrame;
    titleBar->setObjectName("cardTitle");
    titleBar->setLayout(heading_);
    setTitleBarWidget(titleBar);

    body_->setContentsMargins(4, 0, 4, 4);
    body_->setSpacing(2);
    auto* frame = new QFrame;
    frame->setObjectName("cardBody");
    frame->setLayout(body_);
    setWidget(frame);
}

void CardDock::setTitleShown(bool shown) {
    title_->setVisible(shown);
    heading_->setContentsMargins(11, shown ? 7 : 3, 11, 3);
}

void CardDock::addToHeading(QWidget* widget) {
    heading_->addWidget(widget);
}

QLabel* CardDock::addNote() {
    auto* note = new QLabel;
    note->setObjectName("note");
    note->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    note->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    heading_->addWidget(note, 1);
    return note;
}

void CardDock::setContent(QWidget* content) {
    body_->addWidget(content, body_->isEmpty() ? 1 : 0);
}

void CardDock::setScrollingContent(QWidget* content) {
    content->setObjectName("scrolled");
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
