#include "ui/docks/conditions_dock.h"

#include "core/text/text.h"
#include "ui/docks/stability_marks.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QScrollArea>
#include <QStandardItemModel>

#include <algorithm>

namespace dimerlab::ui {
namespace {

/// Each entry holds its index. A heading sets off the lessons that use an extension.
void listPresets(QComboBox& list) {
    bool headed = false;
    for (int index = 0; const Preset& preset : builtInPresets()) {
        const bool extended =
            preset.show.extension || preset.parameters.conditions.extensions.any();
        if (extended && !std::exchange(headed, true)) {
            list.insertSeparator(list.count());
            list.addItem("Beyond the paper");
            qobject_cast<QStandardItemModel*>(list.model())
                ->item(list.count() - 1)
                ->setEnabled(false);
        }
        list.addItem(toQString(preset.title), index++);
    }
}

} // namespace

ConditionsDock::ConditionsDock(Session& session, const Refinement& refinement,
                               const Appearance& appearance)
    : CardDock("conditions", "Conditions"), session_(session), refinement_(refinement),
      presets_(new QComboBox), regime_(new QLabel),
      sharedMu_(new ParameterControl(session, Parameter::Mu)),
      ownMu_{{new ParameterControl(session, Parameter::MuA),
              new ParameterControl(session, Parameter::MuB)}},
      separate_(new QCheckBox("Separate reservoirs")),
      exchangesOnly_(new QCheckBox("α acts on exchanges only")) {
    named("preset", presets_, "Preset");
    presets_->setToolTip("Starts a new run with a preset's conditions, seed and speed.");
    presets_->setMaxVisibleItems(24);
    presets_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    listPresets(*presets_);
    connect(presets_, &QComboBox::activated, this, [this] {
        const int index = presets_->currentData().toInt();
        const bool builtIn = index < std::ssize(builtInPresets());
        session_.load(builtIn ? builtInPresets()[index] : Preset(session_.preset()));
    });

    QBoxLayout* reservoirs = columnOf({}, {.spacing = 0});
    for (ParameterControl* mu : {sharedMu_, ownMu_[Species::A], ownMu_[Species::B]}) {
        mu->addBelowSlider(new StabilityMarks(mu->parameter(), refinement, appearance));
        reservoirs->addWidget(mu);
    }
    regime_->setObjectName("regime");
    regime_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    reservoirs->addWidget(regime_);
    QBoxLayout* column = columnOf({{presets_}, {reservoirs}}, {QMargins(), 5});
    QList<QWidget*> minor;
    for (const Parameter parameter :
         {Parameter::EpsilonA, Parameter::EpsilonB, Parameter::Alpha, Parameter::Temperature}) {
        auto* control = new ParameterControl(session, parameter);
        column->addWidget(control);
        if (parameter == Parameter::EpsilonB || parameter == Parameter::Temperature)
            minor << control;
    }

    QToolButton* more = quietButton("▸ More: size, seed, separate reservoirs", {});
    minor << more;
    more->setCheckable(true);
    QWidget* section = makeMoreSection();
    column->addWidget(more);
    column->addWidget(section);
    column->addStretch();
    section->hide();
    connect(more, &QToolButton::toggled, this, [this, more, section](bool open) {
        more->setText((open ? "▾" : "▸") + more->text().mid(1));
        section->setVisible(open);
        // The section has no place until the layout has run.
        QTimer::singleShot(50, section, [this, section] {
            if (section->isVisible())
                findChild<QScrollArea*>()->ensureWidgetVisible(section);
        });
    });
    setScrollingContent(column);
    appearance.follow(this, [&appearance, minor, more] {
        if (appearance.presenting())
            more->setChecked(false);
        for (QWidget* widget : minor)
            widget->setHidden(appearance.presenting());
    });

    connect(&session, &Session::presetChanged, this, &ConditionsDock::showPreset);
    connect(&session, &Session::parametersChanged, this, &ConditionsDock::showParameters);
    connect(&refinement, &Refinement::changed, this, &ConditionsDock::showRegime);
    showPreset();
    showParameters();
    showRegime();
}

QWidget* ConditionsDock::makeMoreSection() {
    separate_->setObjectName("separate");
    for (QCheckBox* box : {separate_, exchangesOnly_})
        box->setFocusPolicy(Qt::TabFocus); // After a click, Space still plays and pauses.
    separate_->setToolTip("Gives red and green a chemical potential each.");
    connect(separate_, &QCheckBox::clicked, this, &ConditionsDock::separateReservoirs);
    exchangesOnly_->setToolTip(toQString(spec(Parameter::AlphaScope).help));
    connect(exchangesOnly_, &QCheckBox::clicked, this,
            [this](bool only) { session_.set(Parameter::AlphaScope, only ? "exchanges" : "all"); });

    auto* size = new ParameterControl(session_, Parameter::Size);
    auto* seed = new ParameterControl(session_, Parameter::Seed);
    return frameOf(columnOf({{size}, {seed}, {separate_}, {exchangesOnly_}}, {QMargins()}));
}

void ConditionsDock::showPreset() {
    const std::vector<Preset>& builtIn = builtInPresets();
    const auto index =
        static_cast<int>(std::ranges::find(builtIn, session_.preset()) - builtIn.begin());
    const auto fileEntry = static_cast<int>(builtIn.size());
    presets_->removeItem(presets_->findData(fileEntry));
    if (index == fileEntry)
        presets_->addItem(toQString(session_.preset().title), fileEntry);
    presets_->setCurrentIndex(presets_->findData(index));
    separate_->setChecked(false);
}

void ConditionsDock::showParameters() {
    const Conditions& conditions = session_.parameters().conditions;
    if (conditions.mu[Species::A] != conditions.mu[Species::B])
        separate_->setChecked(true);
    sharedMu_->setVisible(!separate_->isChecked());
    for (ParameterControl* mu : ownMu_.values)
        mu->setVisible(separate_->isChecked());
    for (ParameterControl* mu : {sharedMu_, ownMu_[Species::A], ownMu_[Species::B]})
        mu->setEnabled(hasEffect(conditions, mu->parameter()));
    exchangesOnly_->setChecked(conditions.alphaScope == AlphaScope::Exchanges);
}

void ConditionsDock::showRegime() {
    const Study<CoexistenceResult>& study = refinement_.solubility();
    const QString words = study.result() != nullptr
                              ? regime(*study.result(), session_.parameters().conditions)
                              : QString();
    const bool halfKnown = study.result() != nullptr && findings(*study.result()).size() < 2;
    if (!hasEffect(session_.parameters().conditions, Parameter::Mu))
        regime_->setText("The system is closed, so μ has no effect");
    else if (!words.isEmpty() && !(halfKnown && study.task().running()))
        regime_->setText(words);
    else if (study.finished() || !study.task().failure().isEmpty())
        regime_->setText("No solubility could be measured here");
    else
        regime_->setText(refinement_.enabled() ? "Finding where crystals are stable…"
                                               : "Stability needs Study > Refine Charts");
}

void ConditionsDock::separateReservoirs(bool separate) {
    if (!separate) {
        const double mean = realValue(session_.parameters().conditions, Parameter::Mu);
        session_.set(Parameter::Mu, toQString(formatSignificant(mean, 12)));
    }
    showParameters();
}

} // namespace dimerlab::ui
