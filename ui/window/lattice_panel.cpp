#include "ui/window/lattice_panel.h"

#include "ui/style/labels.h"

#include <QBoxLayout>
#include <QToolButton>

#include <cmath>

namespace dimerlab::ui {

LatticePanel::LatticePanel(Session& session, Renderer renderer, const Theme& theme)
    : clock_(new QLabel("t = 0")), coverage_{{new QLabel, new QLabel}}, banner_(new QFrame),
      error_(new QLabel), view_(new LatticeView(renderer, theme)) {
    setObjectName("card");

    // Labels of fixed size change their text without a new layout of the whole window.
    clock_->setObjectName("clock");
    clock_->setFixedSize(200, 22);
    clock_->setToolTip("Time units. Each is five moves for every row of the lattice.");
    auto* heading = new QHBoxLayout;
    heading->addWidget(clock_);
    heading->addStretch();
    for (const Species species : bothSpecies) {
        QLabel* label = coverage_[species];
        label->setObjectName("coverage" + toQString(name(species)));
        label->setFixedSize(fontMetrics().horizontalAdvance("■ A  100.0%  "), 22);
        label->setToolTip(speciesLabel(species) + ": the share of sites it covers.");
        heading->addWidget(label);
    }

    error_->setObjectName("error");
    error_->setTextFormat(Qt::PlainText);
    error_->setWordWrap(true);
    error_->setMinimumWidth(1);
    error_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* dismiss = new QToolButton;
    dismiss->setObjectName("quiet");
    dismiss->setText("Dismiss");
    banner_->setObjectName("banner");
    auto* bannerRow = new QHBoxLayout(banner_);
    bannerRow->addWidget(error_, 1);
    bannerRow->addWidget(dismiss);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(11, 5, 11, 9);
    column->setSpacing(4);
    column->addLayout(heading);
    column->addWidget(banner_);
    column->addWidget(view_, 1);
    banner_->hide();

    connect(dismiss, &QToolButton::clicked, banner_, &QWidget::hide);
    connect(&session, &Session::parametersChanged, banner_, &QWidget::hide);
    connect(&session, &Session::refused, this, &LatticePanel::showError);
    connect(&session, &Session::snapshotArrived, this, [this, &session] { display(session); });
}

void LatticePanel::showError(const QString& message) {
    error_->setText(message);
    banner_->show();
}

void LatticePanel::display(const Session& session) {
    const SnapshotPtr& snapshot = session.snapshot();
    const double time = snapshot->time();
    const bool movesShow = (!session.playing() || session.speed() < 10) && time != std::floor(time);
    clock_->setText("t = " + (movesShow ? numberLabel(time, 3) : numberLabel(std::floor(time))));
    for (const Species species : bothSpecies)
        coverage_[species]->setText(
            QString("■ %1  %2%")
                .arg(toQString(name(species)),
                     numberLabel(100 * snapshot->lattice.coverage[species], 1)));
    view_->display({snapshot, &snapshot->lattice});
}

} // namespace dimerlab::ui
