#include "ui/dialogs/sweep_form.h"

#include "core/model/input_error.h"
#include "core/model/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/window/study_dialog.h"

#include <QUrlQuery>

namespace dimerlab::ui {
namespace {

/// Values that are quick to measure and show how they are written.
std::string suggestedValues(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    switch (parameter) {
    case Parameter::Alpha:
        return "0.1:0.9:0.2";
    case Parameter::Mu:
    case Parameter::MuA:
    case Parameter::MuB:
        return "-2.84:-2.72:0.04";
    case Parameter::Temperature:
        return "0.54:0.6:0.02";
    case Parameter::Size:
        return "48, 64, 100";
    case Parameter::Seed:
        return "1:4";
    case Parameter::WallSites:
        return "none; 0,0:19,1";
    default:
        break;
    }
    if (!declared.choices.empty())
        return joined({declared.choices.begin(), declared.choices.end()}, ", ");
    if (declared.whole) {
        const double usual = parseNumber(valueText({}, parameter)).value();
        return joined(
            {formatNumber(std::ceil(usual / 2)), formatNumber(usual), formatNumber(2 * usual)},
            ", ");
    }
    const auto [low, high] = declared.real.value().slider;
    return joined({formatNumber(low), formatNumber(high), formatSignificant((high - low) / 4, 3)},
                  ":");
}

void addSweepCount(QBoxLayout& row, QSpinBox* box, const QString& label, const QString& tip) {
    box->setAccessibleName(label);
    box->setObjectName(label);
    box->setToolTip(tip);
    box->setKeyboardTracking(false);
    row.addWidget(new QLabel(label));
    row.addWidget(box);
}

} // namespace

SweepForm::SweepForm() : untilBoth_(makeUntilBothSwitch()) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    command_->setAccessibleName("Measure");
    command_->setObjectName("command");
    // In the order of SweepCommand.
    command_->addItems(
        {"Who wins a race", "Rates", "Barriers", "Coexistence", "Density of the solution"});
    grid->addWidget(new QLabel("Measure"), 0, 0);
    grid->addWidget(command_, 0, 1);
    auto* repeats = new QHBoxLayout;
    repeats->addStretch();
    repeats_->setRange(1, 1000);
    addSweepCount(*repeats, repeats_, "Repeats",
                  "Raise it to sharpen a sweep: what is measured already is kept");
    grid->addLayout(repeats, 0, 2);
    addAxis(*grid, 0, "Across", Parameter::Alpha);
    addAxis(*grid, 1, "Up", Parameter::Mu);
    addRaceFields(*grid);
    grid->setColumnStretch(2, 1);

    connect(repeats_, &QSpinBox::valueChanged, this, &SweepForm::changed);
    connect(command_, &QComboBox::currentIndexChanged, this, [this](int index) {
        raceFields_->setVisible(static_cast<SweepCommand>(index) == SweepCommand::Race);
        emit changed();
    });
}

void SweepForm::addRaceFields(QGridLayout& grid) {
    constexpr int mostRuns = 99'999;
    runs_->setRange(1, mostRuns);
    runs_->setValue(12);
    target_->setRange(1, mostRuns);
    target_->setSpecialValueText("auto");
    auto* row = new QHBoxLayout(raceFields_);
    row->setContentsMargins({});
    addSweepCount(*row, runs_, "Runs", "Races in each repeat of a point");
    addSweepCount(*row, target_, "Target",
                  "The first cluster of this many dimers wins. Auto is 300 on a large lattice.");
    row->addStretch();
    row->addWidget(untilBoth_);
    grid.addWidget(raceFields_, grid.rowCount(), 0, 1, -1);
    for (QSpinBox* box : {runs_, target_})
        connect(box, &QSpinBox::valueChanged, this, &SweepForm::changed);
    connect(untilBoth_, &QCheckBox::toggled, this, &SweepForm::changed);
}

void SweepForm::addAxis(QGridLayout& grid, int index, const QString& label, Parameter parameter) {
    QComboBox* choice = axes_.at(index).parameter;
    QLineEdit* values = axes_.at(index).values;
    choice->setAccessibleName(label);
    choice->setObjectName(label);
    choice->setMaxVisibleItems(16);
    values->setAccessibleName("Values " + label.toLower());
    values->setObjectName(values->accessibleName());
    values->setMaxLength(1 << 22);
    if (index > 0)
        choice->addItem("Nothing: draw lines");
    ParameterGroup group = ParameterGroup::Basic;
    for (const ParameterSpec& declared : parameterSpecs()) {
        if (std::exchange(group, declared.group) != declared.group)
            choice->insertSeparator(choice->count());
        choice->addItem(parameterLabel(declared.id), static_cast<int>(declared.id));
    }
    connect(choice, &QComboBox::currentIndexChanged, this, [this, choice, values] {
        const QVariant chosen = choice->currentData();
        const auto id = static_cast<Parameter>(chosen.toInt());
        values->setEnabled(chosen.isValid());
        values->setText(chosen.isValid() ? toQString(suggestedValues(id)) : QString());
        choice->setToolTip(chosen.isValid() ? parameterTip(id) : QString());
        emit changed();
    });
    choice->setCurrentIndex(choice->findData(static_cast<int>(parameter)));
    values->setToolTip("A list such as 0.2, 0.5, or a range FROM:TO:STEP");
    connect(values, &QLineEdit::editingFinished, this, &SweepForm::changed);
    grid.addWidget(new QLabel(label), index + 1, 0);
    grid.addWidget(choice, index + 1, 1);
    grid.addWidget(values, index + 1, 2);
}

SweepMethod SweepForm::method() const {
    switch (static_cast<SweepCommand>(command_->currentIndex())) {
    case SweepCommand::Race:
        break;
    case SweepCommand::Rate:
        return RateOptions{};
    case SweepCommand::Barrier:
        return BarrierOptions{};
    case SweepCommand::Coexist:
        return CoexistenceOptions{};
    case SweepCommand::Density:
        return DensityAtPoint{};
    }
    RaceOptions race;
    race.runs = runs_->value();
    if (target_->value() > target_->minimum())
        race.targetSize = target_->value();
    race.until = untilBoth_->isChecked() ? RaceEnd::Both : RaceEnd::First;
    return race;
}

SweepPlan SweepForm::plan(const Parameters& base) const {
    std::vector<SweepAxis> axes;
    for (const auto& [parameter, values] : axes_)
        if (const QVariant chosen = parameter->currentData(); chosen.isValid())
            axes.push_back(
                parseAxis(static_cast<Parameter>(chosen.toInt()), values->text().toStdString()));
    constexpr std::size_t mostCells = 2500; // More could not be told apart, and are slow to draw.
    const std::size_t cells =
        axes.at(0).values.size() * (axes.size() > 1 ? axes[1].values.size() : 1);
    if (cells > mostCells)
        throw InputError("these values make " + std::to_string(cells) +
                         " points, but the window takes " + std::to_string(mostCells) +
                         "; dimerlab-cli sweep takes more");
    return planSweep(base, axes, repeats_->value());
}

void SweepForm::follow(const SweepResults& results, const SweepPlan& plan) {
    const QSignalBlocker quiet(this);
    command_->setCurrentIndex(static_cast<int>(results.command()));
    repeats_->setValue(plan.repeats);
    if (results.command() == SweepCommand::Race) {
        const QUrlQuery options(toQString(results.options()).replace(' ', '&'));
        runs_->setValue(options.hasQueryItem("runs") ? options.queryItemValue("runs").toInt()
                                                     : RaceOptions{}.runs);
        target_->setValue(options.queryItemValue("target_size").toInt());
        untilBoth_->setChecked(options.queryItemValue("until") == "both");
    }
    for (std::size_t index = 0; index < axes_.size(); ++index) {
        const auto& [choice, values] = axes_[index];
        if (index >= plan.axes.size()) {
            choice->setCurrentIndex(0);
            continue;
        }
        const SweepAxis& axis = plan.axes[index];
        choice->setCurrentIndex(choice->findData(static_cast<int>(axis.parameter)));
        values->setText(
            toQString(joined(axis.values, axis.parameter == Parameter::WallSites ? "; " : ", ")));
        values->setCursorPosition(0);
    }
}

} // namespace dimerlab::ui
