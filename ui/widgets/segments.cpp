#include "ui/widgets/segments.h"

#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {
namespace {

class Segment : public QToolButton {
protected:
    void nextCheckState() override {}
};

} // namespace

Segments::Segments(const QString& subject, const QStringList& words,
                   const std::function<void(int)>& clicked) {
    setProperty("segments", true);
    setLayout(rowOf({}, {QMargins(), 2}));
    for (int index = 0; index < words.size(); ++index) {
        auto* button = named(words[index], new Segment);
        button->setText(words[index]);
        button->setAccessibleName(subject + ": " + words[index]);
        button->setCheckable(true);
        button->setFocusPolicy(Qt::TabFocus); // After a click, Space still plays and pauses.
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        buttons_ << button;
        connect(button, &QAbstractButton::clicked, this, [clicked, index] { clicked(index); });
        layout()->addWidget(button);
    }
}

void Segments::select(std::optional<int> index) {
    selectAll(index ? QList{*index} : QList<int>());
}

void Segments::selectAll(const QList<int>& indices) {
    for (int place = 0; place < buttons_.size(); ++place)
        buttons_[place]->setChecked(indices.contains(place));
}

} // namespace dimerlab::ui
