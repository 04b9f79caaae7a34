#include "ui/window/lattice_panel.h"

#include "ui/docks/score_view.h"
#include "ui/lattice/boxes_view.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/window/run_heading.h"

namespace dimerlab::ui {

LatticePanel::LatticePanel(Session& session, const LiveEstimates& estimates, const LiveBoxes& boxes,
                           Renderer renderer, const Appearance& appearance)
    : banner_(new Banner("error")), view_(new LatticeView(renderer, appearance.theme())),
      key_(new KeyStrip(appearance)) {
    setObjectName("card");
    auto* heading = new RunHeading(session, boxes, appearance);
    auto* grid = new BoxesView;
    auto* score = new ScoreView(ScoreView::Labels::Hidden, session, boxes, estimates, appearance);
    banner_->addButton("Dismiss");
    setLayout(
        columnOf({{heading}, {banner_}, {view_, 1}, {grid, 1}, {key_}, {score}}, {.spacing = 4}));
    appearance.follow(this, [this, heading, grid, &appearance] {
        heading->setHidden(appearance.presenting());
        layout()->setContentsMargins(appearance.presenting() ? QMargins(2, 2, 2, 2)
                                                             : QMargins(11, 5, 11, 9));
        view_->setTheme(appearance.theme());
        grid->setLook(view_->look());
    });
    const auto showLayout = [this, grid, score, &session] {
        const bool hadFocus = view_->hasFocus() || grid->hasFocus();
        view_->setHidden(session.showsBoxes());
        grid->setHidden(!session.showsBoxes());
        score->setHidden(!session.showsBoxes());
        setFocusProxy(session.showsBoxes() ? static_cast<QWidget*>(grid) : view_);
        if (hadFocus)
            setFocus();
    };
    showLayout();
    connect(&session, &Session::boxesChanged, this, showLayout);
    connect(view_, &LatticeView::lookChanged, grid, [this, grid] { grid->setLook(view_->look()); });
    connect(&boxes, &LiveBoxes::changed, grid, [grid, &boxes] { grid->display(boxes.snapshot()); });
    connect(grid, &BoxesView::chosen, &session, &Session::openAlone);
    connect(&session, &Session::parametersChanged, banner_, &QWidget::hide);
    connect(&session, &Session::refused, this, &LatticePanel::showError);
    connect(&session, &Session::warned, this, &LatticePanel::showError);
    connect(&session, &Session::snapshotArrived, this, [this, &session] { display(session); });
    connect(&session, &Session::depletionChanged, this, [this, &session] { display(session); });
    connect(view_, &LatticeView::frameShown, &session, &Session::frameShown, Qt::QueuedConnection);
    connect(view_, &LatticeView::touched, &session, &Session::touch);
    connect(view_, &LatticeView::stroked, this,
            [this, &session](Stroke kind, const std::vector<Patch>& covered) {
                session.paintWalls(kind, covered);
                if (session.upToDate()) // It came to nothing, so no new lattice will wipe it.
                    display(session);
            });
    const auto showCriticalSizes = [this, &session, &estimates] {
        const CriticalSizes known{
            {estimates.now().criticalSize(Species::A), estimates.now().criticalSize(Species::B)}};
        view_->setCriticalSizes(session.asking() ? CriticalSizes() : known); // They are the answer.
    };
    connect(&estimates, &LiveEstimates::changed, this, showCriticalSizes);
    connect(&session, &Session::playbackChanged, this, showCriticalSizes);
}

void LatticePanel::addBanner(Banner* banner) {
    qobject_cast<QBoxLayout*>(layout())->insertWidget(1, banner);
}

void LatticePanel::display(const Session& session) {
    const SnapshotPtr& snapshot = session.snapshot();
    if (!snapshot)
        return;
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
