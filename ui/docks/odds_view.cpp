#include "ui/docks/odds_view.h"

#include "core/live/estimate_words.h"
#include "core/live/odds.h"
#include "ui/style/labels.h"
#include "ui/widgets/segments.h"

namespace dimerlab::ui {

QWidget* makeBoxesChoice(Session& session) {
    static constexpr std::array layouts{BoxLayout::Single, BoxLayout::Four, BoxLayout::Nine,
                                        BoxLayout::Sixteen, BoxLayout::SideBySide};
    auto* choice = new Segments("Boxes", {"1", "4", "9", "16", "1 each"},
                                [&session](int index) { session.setBoxLayout(layouts.at(index)); });
    choice->setToolTip(tipOf({"Plays many boxes at once, each with its own random numbers, and "
                              "keeps the score of who nucleates first. (G)",
                              "Pinned conditions have their share of the boxes. With one each, "
                              "they play side by side from one seed."}));
    const auto follow = [choice, &session] {
        choice->select(std::ranges::find(layouts, session.boxLayout()) - layouts.begin());
        choice->findChild<QWidget*>("1 each")->setHidden(session.pinned().empty());
    };
    QObject::connect(&session, &Session::boxesChanged, choice, follow);
    follow();
    return frameOf(rowOf({{new QLabel("Boxes")}, {choice, 1}}, {QMargins(), 8}));
}

OddsView::OddsView(Session& session, const LiveEstimates& estimates, const Appearance& appearance)
    : session_(session), estimates_(estimates) {
    QBoxLayout* column = columnOf({{makeBoxesChoice(session)}}, {QMargins(), 5});
    for (std::size_t index = 0; index < blocks_.size(); ++index) {
        Block& block = blocks_.at(index);
        block.label = plainLabel({}, "heading");
        block.unpin = quietButton("Unpin", "Forgets these conditions",
                                  [this, index] { session_.unpin(Parameters(shown_.at(index))); });
        block.heading = frameOf(rowOf({{block.label, 1}, {block.unpin}}, {QMargins()}));
        block.bar = new OddsBar(appearance);
        block.rates = plainLabel({}, "rates");
        block.rates->setToolTip(
            tipOf({"K is the nucleation rate, per site and time unit. The mean wait is 1 / (K × "
                   "sites), with both rates added. A crystal is born when it last has fewer than "
                   "10 dimers, well before it can be seen."}));
        block.whole =
            frameOf(columnOf({{block.heading}, {block.bar}, {block.rates}}, {QMargins(), 0}));
        column->addWidget(block.whole);
    }
    reasons_->setToolTip(
        tipOf({"A rate is how common nuclei of the critical size are, times how "
               "fast they cross the top of the barrier. α changes only the second."}));
    column->addWidget(reasons_);
    setLayout(column);
    connect(&estimates, &LiveEstimates::changed, this, &OddsView::refresh);
    connect(&session, &Session::playbackChanged, this, &OddsView::refresh);
    refresh();
}

void OddsView::refresh() {
    const std::vector<const Estimates*> all = estimates_.now().compared();
    shown_.clear();
    for (const Estimates* one : all)
        shown_.push_back(one->parameters);
    const QStringList labels = labelsApart(shown_);
    const bool isSecret = session_.asking(); // They may be the answer.
    for (std::size_t index = 0; index < blocks_.size(); ++index) {
        const Block& block = blocks_.at(index);
        block.whole->setHidden(index >= all.size() || isSecret);
        if (index >= all.size())
            continue;
        const bool isPinned = std::ranges::count(session_.pinned(), shown_[index]) > 0;
        block.heading->setHidden(session_.pinned().empty());
        block.label->setText(all.size() > 1 ? labels[static_cast<qsizetype>(index)]
                                            : "Pinned. Now move a slider.");
        block.unpin->setHidden(!isPinned);
        block.bar->displayPrediction(*all[index], estimates_.isSampling());
        block.rates->setText(toQString(ratesAndWaitText(*all[index])));
    }
    reasons_->setText(isSecret          ? "The odds are shown once you have answered."
                      : all.size() == 1 ? toQString(reasonsOf(all.back()->rates.result))
                                        : "");
    reasons_->setHidden(reasons_->text().isEmpty());
}

} // namespace dimerlab::ui
