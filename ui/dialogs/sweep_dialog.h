#pragma once

#include "ui/charts/map_view.h"
#include "ui/charts/plot.h"
#include "ui/dialogs/sweep_form.h"
#include "ui/dialogs/work_dialog.h"
#include "ui/live/session.h"
#include "ui/plots/sweep_plots.h"
#include "ui/studies/background_sweep.h"

#include <QScrollArea>
#include <QStackedWidget>

namespace dimerlab::ui {

/// A sweep from the session's conditions, drawn as its points finish. A cell of its map can be
/// loaded into the session.
class SweepDialog : public WorkDialog {
    Q_OBJECT

public:
    SweepDialog(Session& session, const Appearance& appearance, QWidget* parent);
    ~SweepDialog() override;

    void present() override;

private:
    QWidget* makeChartCard(const Appearance& appearance);
    QLayout* makeFileRow();
    void start() override;
    bool selectForm();
    /// A sweep that has results stays in view when the conditions change.
    void followIfBlank();
    void openStored(const QString& path);

    void load(std::size_t cell);

    void refresh() override;
    void showCharts();
    void showChosenChart();
    void showStage();
    void showStatus();
    [[nodiscard]] const Quantity& quantity() const;
    [[nodiscard]] bool showsTheForm() const;

    Session& session_;
    Parameters base_; ///< The session's, or those of a sweep that was opened since they changed.
    SweepForm* form_ = new SweepForm;
    QLabel* conditions_ = plainLabel({}, "note");
    QComboBox* quantity_ = new QComboBox;
    QComboBox* slice_ = new QComboBox;
    QStackedWidget* views_ = new QStackedWidget;
    MapView* map_ = new MapView;
    Plot* lines_;
    QLabel* status_ = plainLabel({}, "findings");
    QScrollArea* statusArea_ = new QScrollArea;
    std::vector<NamedPlot> charts_;
    const Method* listedMethod_ = nullptr; ///< Whose quantities are on offer.
    std::optional<std::size_t> pointedCell_;
    int shownRevision_ = 0;
    BackgroundSweep sweep_;
};

} // namespace dimerlab::ui
