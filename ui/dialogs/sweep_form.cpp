#include "ui/dialogs/sweep_form.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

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

} // namespace

SweepForm::SweepForm() {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    named("command", command_, "Measure");
    grid->addWidget(new QLabel("Measure"), 0, 0);
    grid->addWidget(command_, 0, 1);
    QBoxLayout* repeats = rowOf({{}});
    repeats_ = addCount(*repeats, "Repeats", 1, 1000,
                        "Raise it to sharpen a sweep: what is measured already is kept");
    grid->addLayout(repeats, 0, 2);
    addAxis(*grid, 0, "Across", Parameter::Alpha);
    addAxis(*grid, 1, "Up", Parameter::Mu);
    for (const Method* method : allMethods()) {
        command_->addItem(toQString(method->title));
        OptionFields* fields = options_.emplace_back(new OptionFields(*method));
        grid->addWidget(fields, 3, 0, 1, -1);
        fields->setHidden(options_.size() > 1);
        if (method == &raceMethod()) { // Fewer than in a race alone, so that a map comes soon.
            Arguments few;
            few.add("--runs", "12");
            fields->display(few);
        }
        connect(fields, &OptionFields::changed, this, &SweepForm::changed);
    }
    grid->setColumnStretch(2, 1);

    connect(repeats_, &QSpinBox::valueChanged, this, &SweepForm::changed);
    connect(command_, &QComboBox::currentIndexChanged, this, [this](int index) {
        for (OptionFields* fields : options_)
            fields->setVisible(fields == options_.at(index));
        emit changed();
    });
}

void SweepForm::addAxis(QGridLayout& grid, int index, const QString& label, Parameter parameter) {
    QComboBox* choice = axes_.at(index).parameter;
    QLineEdit* values = axes_.at(index).values;
    named(label, choice, label);
    choice->setMaxVisibleItems(16);
    named("Values " + label.toLower(), values, "Values " + label.toLower());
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

MethodCall SweepForm::method() const {
    return options_.at(command_->currentIndex())->call(Use::InSweep);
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
    command_->setCurrentText(toQString(results.method().title));
    options_.at(command_->currentIndex())->display(argumentsOf(results));
    repeats_->setValue(plan.repeats);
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
