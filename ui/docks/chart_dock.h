#pragma once

#include "ui/charts/plot.h"
#include "ui/docks/card_dock.h"
#include "ui/figures/figure_plan.h"
#include "ui/live/session.h"
#include "ui/widgets/appearance.h"

#include <QMenu>

namespace dimerlab::ui {

/// A dock whose chart follows the run a few times a second. A chart costs more to draw than the
/// lattice, and changes more slowly.
class ChartDock : public CardDock {
    Q_OBJECT

public:
    ChartDock(const QString& key, const QString& title, Session& session,
              const Appearance& appearance);

    /// Call it when the chart has come into view elsewhere.
    void refreshSoon();
    /// The chart's own commands.
    [[nodiscard]] QMenu& menu() const { return *menu_; }
    /// What an export calls it.
    [[nodiscard]] virtual Subject subject() const = 0;

signals:
    void exportAsked();

protected:
    virtual void display(const Snapshot& snapshot) = 0;
    void refresh();
    /// Once the events that are waiting have been handled, so that a drag never falls behind.
    void refreshAtOnce() { delay_.start(0); }
    /// Last in the heading.
    void addExportButton();
    /// The first paragraph of the chart's tooltip. A tall dock also shows it under the chart.
    void setExplanation(const QString& text) { explanation_->setText(text); }
    [[nodiscard]] QString explanation() const { return explanation_->text(); }
    void resizeEvent(QResizeEvent* event) override;
    /// The note stands in the heading. Without one, a low dock has the title of the x axis there.
    void showChart(PlotData chart, const QString& note = {});
    Plot& plot() { return *plot_; }
    [[nodiscard]] Session& session() const { return session_; }

private:
    Session& session_;
    Plot* plot_;
    QMenu* menu_;
    QLabel* note_ = addNote();
    QLabel* explanation_ = plainLabel({}, "note");
    QTimer delay_;
};

} // namespace dimerlab::ui
