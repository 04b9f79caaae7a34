#include "ui/docks/card_dock.h"

#include <QScrollArea>

namespace dimerlab::ui {

CardDock::CardDock(const QString& key, const QString& title)
    : QDockWidget(title), title_(named("heading", new QLabel(title))),
      heading_(rowOf({{title_}, {}}, {QMargins(11, 3, 11, 0), 4})),
      body_(columnOf({}, {QMargins(), 2})), content_(frameOf(body_)),
      frame_(columnOf({{content_, 1}}, {QMargins(4, 0, 4, 0), 2})) {
    setObjectName(key);
    title_->setToolTip("Drag to move this dock. A double click floats it, or puts it back.");
    setTitleBarWidget(frameOf(heading_, "cardTitle"));
    setWidget(frameOf(frame_, "cardBody"));
}

void CardDock::setTitleShown(bool shown) {
    title_->setVisible(shown);
    heading_->setContentsMargins(11, shown ? 3 : 2, 11, 0);
}

void CardDock::takeBackContent() {
    frame_->insertWidget(0, content_, contentStretch_);
    content_->show();
}

int CardDock::wholeHeight() const {
    const auto* area = findChild<QScrollArea*>();
    const QWidget* whole = area != nullptr ? area->widget() : content_;
    return titleBarWidget()->sizeHint().height() +
           std::max(whole->minimumSizeHint().height(), whole->heightForWidth(width() - 10)) + 10;
}

void CardDock::shareHeight(int content, int footer) {
    contentStretch_ = std::max(1, content);
    frame_->setStretchFactor(content_, contentStretch_);
    frame_->setStretch(frame_->count() - 1, std::max(1, footer));
}

void CardDock::addFooter(QWidget* footer) {
    frame_->addWidget(footer, 1);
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
    content->setContentsMargins(7, 5, 7, 5);
    content->setMinimumWidth(1); // A very long word must not widen it.
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setMinimumWidth(262);
    area->setWidget(content);
    setContent(area);
}

} // namespace dimerlab::ui
