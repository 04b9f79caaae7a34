#pragma once

#include "ui/charts/map_view.h"
#include "ui/charts/plot.h"
#include "ui/charts/sweep_plots.h"
#include "ui/dialogs/sweep_form.h"
#include "ui/dialogs/sweep_study.h"
#include "ui/window/menus.h"

#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>

namespace dimerlab::ui {

/// A sweep from the session's conditions, drawn as its points finish. A cell of its map can be
/// loaded into the session.
class SweepDialog : public QDialog {
    Q_OBJECT

public:
    SweepDialog(Session& session, const Appearance& appearance, QWidget* parent);
    ~SweepDialog() override;

    void present();
    [[nodiscard]] BackgroundTask& task() { return study_.task(); }

private:
    QWidget* makeChartCard(const Appearance& appearance);
    QLayout* makeButtonRows();
    /// Shows what the work throws. False if it threw.
    bool attempt(const std::function<void()>& work);
    bool selectForm();
    /// A sweep that has results stays in view when the conditions change.
    void followIfBlank();
    void openStored(const QString& path);
    void saveShownFigure();
    void load(std::size_t cell);

    void refresh();
    void showCharts();
    void showChosenChart();
    void showProgress();
    void showStatus();
    [[nodiscard]] const SweepQuantity& quantity() const;
    [[nodiscard]] bool showsTheForm() const;

    Session& session_;
    Parameters base_; ///< The session's, or those of a sweep that was opened since they changed.
    SweepForm* form_ = new SweepForm;
    QLabel* conditions_;
    QComboBox* quantity_ = new QComboBox;
    QComboBox* slice_ = new QComboBox;
    QStackedWidget* views_ = new QStackedWidget;
    MapView* map_ = new MapView;
    Plot* lines_;
    QLabel* status_;
    QScrollArea* statusArea_ = new QScrollArea;
    QLabel* failure_;
    QProgressBar* progress_ = new QProgressBar;
    QPushButton* startOrCancel_ = new QPushButton;
    std::vector<SweepChart> charts_;
    std::optional<SweepCommand> listedCommand_; ///< Whose quantities are on offer.
    std::optional<std::size_t> pointedCell_;
    int shownRevision_ = 0;
    SweepStudy study_;
};

void addSweepStudy(QMenu& menu, const Workbench& bench);

} // namespace dimerlab::ui
