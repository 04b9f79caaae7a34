#include "ui/window/dock_layout.h"

#include "ui/docks/conditions_dock.h"
#include "ui/docks/free_energy_dock.h"
#include "ui/docks/growth_dock.h"
#include "ui/docks/lesson_dock.h"
#include "ui/docks/odds_view.h"
#include "ui/docks/rate_dock.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

/// Raise it when docks are added or renamed, so that older layouts are ignored.
constexpr int layoutVersion = 6;

bool isDocked(const QDockWidget& dock) {
    return !dock.isHidden() && !dock.isFloating();
}

bool isChartFor(const ChartDock& dock, const WindowPart& part) {
    switch (dock.subject()) {
    case Subject::FreeEnergy:
        return part == WindowPart(Aid::FreeEnergy);
    case Subject::Rate:
        return part == WindowPart(Aid::Rate);
    default:
        return part == WindowPart(Aid::Growth) || part == WindowPart(Aid::Coverage);
    }
}

} // namespace

DockLayout::DockLayout(QMainWindow& window, Session& session, const LiveEstimates& estimates,
                       const LiveBoxes& boxes, LatticeView& view, const Appearance& appearance)
    : window_(window), session_(session), lesson_(new LessonDock(session)),
      conditions_(new ConditionsDock(session, estimates, appearance)),
      odds_(new OddsDock(session, estimates, appearance)),
      extensions_(new ExtensionsDock(session, view, appearance)),
      charts_{new GrowthDock(session, boxes, estimates, appearance),
              new FreeEnergyDock(session, estimates, appearance),
              new RateDock(session, estimates, appearance)} {
    window.addDockWidget(Qt::LeftDockWidgetArea, extensions_);
    extensions_->hide();
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setDocumentMode(true);
    settling_.setSingleShot(true);
    connect(&settling_, &QTimer::timeout, this, [this] {
        if (conditions_->wholeHeight() + odds_->wholeHeight() != heightShared_)
            shareOutHeight();
        if (constexpr int longestWait = 1000; settling_.interval() < longestWait)
            settling_.start(2 * settling_.interval());
    });
    for (const CardDock* dock : all())
        connect(dock, &QDockWidget::visibilityChanged, this, &DockLayout::showTitles,
                Qt::QueuedConnection);
    connect(extensions_->toggleViewAction(), &QAction::triggered, this, &DockLayout::shareOutHeight,
            Qt::QueuedConnection);
    connect(&session, &Session::presetChanged, this, [this] {
        if (!beforePresenting_)
            extensions_->followLesson();
    });
    for (const auto signal : {&Session::shownPartsChanged, &Session::boxesChanged})
        connect(&session, signal, this, &DockLayout::followLesson);
    odds_->findChild<QWidget*>("scrolled")->installEventFilter(this);
    // Its card says why the run has stopped, or what it is waiting for.
    for (const auto signal : {&Session::ended, &Session::presetChanged})
        connect(&session, signal, this, [this, signal] {
            if (!beforePresenting_ && (signal == &Session::ended || session_.asking())) {
                lesson_->show();
                lesson_->raise();
            }
        });
}

/// The odds need more room once they are known, and for each pinned condition.
bool DockLayout::eventFilter(QObject* /*odds*/, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest && !beforePresenting_ && isDocked(*odds_) &&
        odds_->wholeHeight() > oddsHeightShared_)
        QTimer::singleShot(0, this, &DockLayout::shareOutHeight);
    return false;
}

DockLayout::~DockLayout() {
    odds_->findChild<QWidget*>("scrolled")->removeEventFilter(this);
    for (CardDock* dock : all())
        dock->disconnect(this);
    qDeleteAll(all());
}

QList<CardDock*> DockLayout::all() const {
    return {lesson_, conditions_, odds_, charts_[0], charts_[1], charts_[2], extensions_};
}

ChartDock& DockLayout::leadingChart() const {
    for (const WindowPart& part : session_.preset().show.only)
        for (ChartDock* chart : charts_)
            if (isChartFor(*chart, part))
                return *chart;
    return *charts_.front();
}

bool DockLayout::isWanted(const CardDock& dock) const {
    const Showing& show = session_.preset().show;
    if (&dock == conditions_)
        return session_.showsAll() || !controlsOf(show).empty();
    if (&dock == odds_)
        return session_.shows(Aid::Rate) || session_.showsBoxes() || !session_.pinned().empty();
    const auto* chart = qobject_cast<const ChartDock*>(&dock);
    return session_.showsAll() || std::ranges::any_of(show.only, [chart](const WindowPart& part) {
               return isChartFor(*chart, part);
           });
}

QString DockLayout::choice() const {
    QStringList parts{extensions_->isHidden() ? "" : "extensions"};
    for (const WindowPart& part : session_.preset().show.only)
        parts << (session_.showsAll() ? "" : toQString(nameOf(part)));
    parts << (isWanted(*odds_) ? QString("odds%1").arg(session_.pinned().size()) : "");
    parts.removeAll(QString());
    return "shows " + parts.join(' ');
}

void DockLayout::followLesson() {
    if (beforePresenting_ || std::exchange(followed_, choice()) == choice())
        return;
    for (CardDock* dock : all()) {
        if (dock == lesson_ || dock == extensions_ || dock->isFloating())
            continue;
        if (!isWanted(*dock) && !dock->isHidden()) {
            dock->hide();
            putAway_ << dock->objectName();
        } else if (isWanted(*dock) &&
                   (putAway_.removeAll(dock->objectName()) > 0 || !session_.showsAll())) {
            dock->show();
        }
    }
    shareOutHeight();
    settling_.start(40);
}

void DockLayout::reset() {
    for (CardDock* dock : all()) {
        if (dock == extensions_)
            continue;
        window_.removeDockWidget(dock);
        window_.addDockWidget(charts_.contains(dock) ? Qt::RightDockWidgetArea
                                                     : Qt::LeftDockWidgetArea,
                              dock, Qt::Vertical);
        dock->setFloating(false);
        dock->show();
    }
    const bool closed = extensions_->isHidden();
    extensions_->setFloating(false);
    window_.tabifyDockWidget(conditions_, extensions_);
    extensions_->setHidden(closed);
    constexpr int lowestForThreeCharts = 620;
    if (window_.height() < lowestForThreeCharts) {
        window_.tabifyDockWidget(charts_[0], charts_[1]);
        window_.tabifyDockWidget(charts_[0], charts_[2]);
        window_.tabifyDockWidget(conditions_, odds_);
        conditions_->raise();
    }

    // A low window has width that the square lattice cannot use. There the controls take one line
    // each, and the lesson's text fewer.
    const int chartsWidth = std::max(300, window_.width() * 27 / 100);
    const int spare = window_.width() - chartsWidth - (window_.height() - 140);
    window_.resizeDocks({lesson_, charts_[0]}, {spare > 330 ? 364 : 300, chartsWidth},
                        Qt::Horizontal);
    putAway_.clear();
    followed_.clear();
    followLesson();
}

void DockLayout::shareOutHeight() {
    oddsHeightShared_ = odds_->wholeHeight();
    heightShared_ = conditions_->wholeHeight() + oddsHeightShared_;
    const int room = window_.height() - 86;
    QList<QDockWidget*> left{lesson_};
    QList<int> heights{room};
    const auto give = [&](CardDock* dock, int wanted, int mostPercent) {
        if (!isDocked(*dock))
            return;
        left << dock;
        heights << std::min(wanted, heights.front() * mostPercent / 100);
        heights.front() -= heights.back();
    };
    give(conditions_->isHidden() ? extensions_ : conditions_,
         extensions_->isHidden() ? conditions_->wholeHeight() : 380, 56);
    if (window_.tabifiedDockWidgets(odds_).empty())
        give(odds_, oddsHeightShared_, 62);
    if (isDocked(*lesson_))
        window_.resizeDocks(left, heights, Qt::Vertical);

    QList<QDockWidget*> shown;
    QList<int> shares;
    // The growth chart has a row of marks above its frame.
    for (const auto& [chart, share] :
         {std::pair{charts_[0], 104}, {charts_[1], 100}, {charts_[2], 100}})
        if (isDocked(*chart)) {
            shown << chart;
            shares << share;
        }
    const int sum = std::accumulate(shares.begin(), shares.end(), 0);
    for (int& share : shares)
        share = room * share / sum;
    window_.resizeDocks(shown, shares, Qt::Vertical);
    if (!window_.tabifiedDockWidgets(&leadingChart()).empty())
        leadingChart().raise();
}

/// In a stack of docks, the tab says the same.
void DockLayout::showTitles() {
    for (CardDock* dock : all())
        if (dock != lesson_)
            dock->setTitleShown(
                dock->isFloating() ||
                std::ranges::all_of(window_.tabifiedDockWidgets(dock), &QWidget::isHidden));
}

DockLayout::Arrangement DockLayout::arrangement() const {
    Arrangement present{window_.saveState(layoutVersion), {}};
    for (const CardDock* dock : all())
        if (isDocked(*dock) && window_.rect().intersects(dock->geometry()))
            present.sizes[dock->objectName()] = dock->size();
    return present;
}

/// Qt's own state gives the places. Its heights leave out the tabs of a stack of docks, and so
/// would drift at every start.
bool DockLayout::arrange(const Arrangement& wanted) {
    if (!window_.restoreState(wanted.state, layoutVersion))
        return false;
    settling_.stop();
    oddsHeightShared_ = wanted.sizes.value(odds_->objectName()).toSize().height();
    window_.layout()->activate();
    QList<QDockWidget*> docks;
    QList<int> widths;
    QList<int> heights;
    for (CardDock* dock : all()) {
        if (dock->isFloating())
            dock->raise();
        if (const QSize size = wanted.sizes.value(dock->objectName()).toSize(); !size.isEmpty()) {
            docks << dock;
            widths << size.width();
            heights << size.height();
        }
    }
    window_.resizeDocks(docks, widths, Qt::Horizontal);
    QList<int> asked = heights;
    for (int pass = 0; pass < 6; ++pass) {
        window_.resizeDocks(docks, asked, Qt::Vertical);
        window_.layout()->activate();
        for (qsizetype index = 0; index < docks.size(); ++index)
            asked[index] += heights[index] - docks[index]->height();
    }
    return true;
}

void DockLayout::restore(const QSettings& settings) {
    if (arrange({settings.value("window/docks").toByteArray(),
                 settings.value("window/dockSizes").toMap()})) {
        putAway_ = settings.value("window/putAway").toStringList();
        followed_ = settings.value("window/choice").toString();
        extensions_->setOpenedByLesson(settings.value("window/extensionsOfLesson").toBool());
    } else {
        reset();
    }
    extensions_->followLesson();
    followLesson();
    if (session_.asking())
        lesson_->show();
}

void DockLayout::save(QSettings& settings) const {
    const Arrangement kept = beforePresenting_.value_or(arrangement());
    settings.setValue("window/docks", kept.state);
    settings.setValue("window/dockSizes", kept.sizes);
    settings.setValue("window/putAway", putAway_);
    settings.setValue("window/choice", followed_);
    settings.setValue("window/extensionsOfLesson", extensions_->wasOpenedByLesson());
}

void DockLayout::setAway(bool away) {
    if (away) {
        beforePresenting_ = beforePresenting_.value_or(arrangement());
        for (CardDock* dock : all())
            dock->hide();
    } else if (const std::optional<Arrangement> before = std::exchange(beforePresenting_, {})) {
        arrange(*before);
        extensions_->followLesson(); // The lesson may be another by now.
        followLesson();
    }
}

} // namespace dimerlab::ui
