#include "ui/window/lattice_panel.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <cmath>

namespace dimerlab::ui {

LatticePanel::LatticePanel(Session& session, const Refinement& refinement, Renderer renderer,
                           const Appearance& appearance)
    : clock_(new QLabel("t = 0")), coverage_{{new QLabel, new QLabel}},
      banner_(new Banner("error")), view_(new LatticeView(renderer, appearance.theme())),
      key_(new KeyStrip(appearance)) {
    setObjectName("card");

    clock_->setObjectName("clock");
    clock_->setToolTip("Time units. Each is five moves for every row of the lattice.");
    QBoxLayout* heading = rowOf({{clock_}, {}});
    for (const Species species : bothSpecies) {
        QLabel* label = coverage_[species];
        label->setObjectName("coverage" + toQString(name(species)));
        label->setToolTip(speciesLabel(species) + ": the share of sites it covers.");
        heading->addWidget(label);
    }

    banner_->addButton("Dismiss");
    setLayout(columnOf({{heading}, {banner_}, {view_, 1}, {key_}}, {QMargins(11, 5, 11, 9), 4}));

    // Labels of fixed size change their text without a new layout of the whole window.
    appearance.follow(this, [this, &appearance] {
        const Theme theme = appearance.theme();
        clock_->setFixedSize(QSize(170, 22) * theme.textScale);
        for (QLabel* label : coverage_.values)
            label->setFixedSize(QSize(88, 22) * theme.textScale);
        view_->setTheme(theme);
    });
    connect(&session, &Session::parametersChanged, banner_, &QWidget::hide);
    connect(&session, &Session::refused, this, &LatticePanel::showError);
    connect(&session, &Session::warned, this, &LatticePanel::showError);
    connect(&session, &Session::snapshotArrived, this, [this, &session] { display(session); });
    connect(&session, &Session::depletionChanged, this, [this, &session] { display(session); });
    connect(view_, &LatticeView::touched, &session, &Session::touch);
    connect(view_, &LatticeView::stroked, this,
            [this, &session](Stroke kind, const std::vector<Patch>& covered) {
                session.paintWalls(kind, covered);
                if (session.upToDate()) // It came to nothing, so no new lattice will wipe it.
                    display(session);
            });
    connect(&refinement, &Refinement::changed, this, [this, &refinement] {
        view_->setCriticalSizes(
            {{refinement.criticalSize(Species::A), refinement.criticalSize(Species::B)}});
    });
}

void LatticePanel::addBanner(Banner* banner) {
    qobject_cast<QBoxLayout*>(layout())->insertWidget(1, banner);
}

void LatticePanel::display(const Session& session) {
    const SnapshotPtr& snapshot = session.snapshot();
    if (!snapshot)
        return;
    const double time = snapshot->time();
    const bool movesShow = session.speed() < 10 || (!session.playing() && time < 1000);
    clock_->setText("t = " + (movesShow && time != std::floor(time)
                                  ? numberLabel(time, 3)
                                  : numberLabel(std::floor(time))));
    for (const Species species : bothSpecies)
        coverage_[species]->setText(
            QString("■ %1  %2%")
                .arg(toQString(name(species)),
                     numberLabel(100 * snapshot->lattice.coverage[species], 1)));

    const Extensions& extensions = snapshot->parameters.conditions.extensions;
    std::shared_ptr<const LatticeFrame> lattice(snapshot, &snapshot->lattice);
    std::optional<DepletionNote> note;
    if (const auto species = session.depletion(); species && extensions.transport.isLocal()) {
        const DepletionMap& map = depletion_.mapAt(*snapshot, *species);
        auto shaded = std::make_shared<LatticeFrame>(*lattice);
        map.shade(*shaded);
        lattice = std::move(shaded);
        note = {*species, !map.shades.empty()};
    }
    view_->display(std::move(lattice));
    KeyContents key;
    key.include(extensions, note);
    key_->display(key);
}

} // namespace dimerlab::ui
