#include "ui/docks/score_view.h"

#include "core/live/estimate_words.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

ScoreView::ScoreView(Labels labels, const Session& session, const LiveBoxes& boxes,
                     const LiveEstimates& estimates, const Appearance& appearance)
    : labels_(labels), session_(session), boxes_(boxes), estimates_(estimates) {
    QBoxLayout* row = rowOf({}, {QMargins(), 14});
    for (Column& column : columns_) {
        column = {nullptr, plainLabel({}, "heading"), new OddsBar(appearance),
                  new OddsBar(appearance), plainLabel({}, "rates")};
        column.words->setAlignment(Qt::AlignTop);
        column.words->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        column.whole = frameOf(columnOf(
            {{column.label}, {column.predicted}, {column.score}, {column.words}}, {QMargins(), 1}));
        row->addWidget(column.whole, 1);
    }
    setLayout(row);
    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &ScoreView::refresh);
    const auto refreshSoon = [this] {
        if (isVisible() && !delay_.isActive())
            delay_.start(150);
    };
    connect(&boxes, &LiveBoxes::changed, this, refreshSoon);
    connect(&estimates, &LiveEstimates::changed, this, refreshSoon);
}

void ScoreView::refresh() {
    const BoxesSnapshotPtr& boxes = boxes_.snapshot();
    const std::vector<const Estimates*> known = estimates_.now().compared();
    const std::size_t count = boxes ? boxes->groups.size() : 0;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const Column& column = columns_.at(index);
        column.whole->setHidden(index >= count);
        if (index >= count)
            continue;
        const BoxGroup& group = boxes->groups[index];
        column.label->setText(labelsApart(boxes->conditions()).at(static_cast<qsizetype>(index)));
        column.label->setHidden(labels_ == Labels::Hidden || count == 1);
        const auto its = std::ranges::find(known, group.parameters, &Estimates::parameters);
        column.predicted->setHidden(its == known.end() || session_.asking());
        if (its != known.end())
            column.predicted->displayPrediction(**its, estimates_.isSampling());
        column.score->setHidden(group.boxes.size() == 1);
        column.score->displayScore(group.score.bornFirst());
        // A fixed height, or the boxes above would change their size with the words.
        column.words->setFixedHeight(
            column.words->fontMetrics().lineSpacing() * (count > 1 ? 4 : 2) + 2);
        column.words->setText(toQString(wordsUnder(group)));
        column.words->setToolTip(tipOf({column.words->text()}));
    }
}

} // namespace dimerlab::ui
