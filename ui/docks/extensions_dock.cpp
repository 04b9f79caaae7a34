#include "ui/docks/extensions_dock.h"

#include "ui/widgets/plain_widgets.h"

#include <QAction>

namespace dimerlab::ui {
namespace {

constexpr std::array pageGroups{ParameterGroup::Walls, ParameterGroup::Impurities,
                                ParameterGroup::Transport, ParameterGroup::Interactions};

std::optional<ParameterGroup> firstDifference(const Parameters& one, const Parameters& other) {
    for (const ParameterGroup group : pageGroups)
        if (differIn(group, one, other))
            return group;
    return std::nullopt;
}

} // namespace

ExtensionsDock::ExtensionsDock(Session& session, LatticeView& view, const Appearance& appearance)
    : CardDock("extensions", "Extensions"), session_(session),
      tabs_(new Segments("Page", {"Walls", "Impurities", "Transport", "Bonds"},
                         [this](int index) { turnTo(pageGroups.at(index)); })),
      shown_(session.parameters()) {
    tabs_->setObjectName("pages");
    QToolButton* dismiss =
        quietButton("✕", "Closes this dock, and changes no setting (X)", [this] { close(); });
    dismiss->setAccessibleName("Close Extensions");
    tabs_->layout()->addWidget(dismiss);

    QBoxLayout* column = columnOf({{tabs_}}, {QMargins(), 6});
    for (const ParameterGroup group : pageGroups)
        column->addWidget(pages_.emplace_back(new ExtensionPage(group, session, view, appearance)));
    setScrollingContent(column);
    turnTo(pageGroups.front());

    connect(toggleViewAction(), &QAction::triggered, this, [this] {
        openedByLesson_ = false;
        bringForward();
    });

    connect(&session, &Session::parametersChanged, this, &ExtensionsDock::followChange);
    connect(&view, &LatticeView::brushChanged, this, [this, &view, &appearance] {
        if (std::exchange(tool_, view.brush().tool) != view.brush().tool &&
            view.brush().wallStroke() && !appearance.presenting())
            openAt(ParameterGroup::Walls);
    });
}

void ExtensionsDock::followLesson() {
    shown_ = session_.parameters();
    std::optional<ParameterGroup> page = session_.preset().show.extension;
    if (!page && session_.preset().show.only.empty())
        page = firstDifference(shown_, {});
    if (page) {
        openedByLesson_ = openedByLesson_ || isHidden();
        openAt(*page);
    } else if (std::exchange(openedByLesson_, false)) {
        hide();
    }
}

/// A lesson's link, an undo or the timeline may change what another page holds.
void ExtensionsDock::followChange() {
    const Parameters before = std::exchange(shown_, session_.parameters());
    if (const std::optional<ParameterGroup> changed = firstDifference(before, shown_))
        turnTo(*changed);
}

void ExtensionsDock::turnTo(ParameterGroup group) {
    const auto page = static_cast<int>(std::ranges::find(pageGroups, group) - pageGroups.begin());
    tabs_->select(page);
    for (int index = 0; index < std::ssize(pages_); ++index)
        pages_[index]->setVisible(index == page);
}

/// Its tab exists only once the window has been laid out.
void ExtensionsDock::bringForward() {
    QTimer::singleShot(0, this, &QWidget::raise);
}

void ExtensionsDock::openAt(ParameterGroup group) {
    turnTo(group);
    show();
    bringForward();
}

} // namespace dimerlab::ui
