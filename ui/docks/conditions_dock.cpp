#include "ui/docks/conditions_dock.h"

#include "core/text/text.h"
#include "ui/style/labels.h"

#include <QScrollArea>

namespace dimerlab::ui {

ConditionsDock::ConditionsDock(Session& session, const LiveEstimates& estimates,
                               const Appearance& appearance)
    : CardDock("conditions", "Conditions"), session_(session),
      controls_(new ControlColumn(session, estimates, appearance)),
      more_(quietButton("▸ More: size, seed, separate reservoirs", {})),
      separate_(new QCheckBox("Separate reservoirs")),
      exchangesOnly_(new QCheckBox("α acts on exchanges only")) {
    QWidget* section = makeMoreSection();
    section->hide();
    more_->setCheckable(true);
    connect(more_, &QToolButton::toggled, this, [this, section](bool open) {
        more_->setText((open ? "▾" : "▸") + more_->text().mid(1));
        section->setVisible(open);
        // The section has no place until the layout has run.
        QTimer::singleShot(50, section, [this, section] {
            if (section->isVisible())
                findChild<QScrollArea*>()->ensureWidgetVisible(section);
        });
    });
    setScrollingContent(columnOf({{controls_}, {more_}, {section}, {}}, {QMargins(), 4}));

    connect(&session, &Session::presetChanged, this, [this] { separate_->setChecked(false); });
    connect(&session, &Session::shownPartsChanged, this, &ConditionsDock::showParameters);
    connect(&session, &Session::parametersChanged, this, &ConditionsDock::showParameters);
    showParameters();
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

void ConditionsDock::showParameters() {

    const Conditions& conditions = session_.parameters().conditions;
    if (conditions.mu[Species::A] != conditions.mu[Species::B])
        separate_->setChecked(true);
    exchangesOnly_->setChecked(conditions.alphaScope == AlphaScope::Exchanges);
    if (!session_.showsAll())
        more_->setChecked(false);
    more_->setVisible(session_.showsAll());
    controls_->list(session_.showsAll() ? usualControls() : controlsOf(session_.preset().show),
                    separate_->isChecked());
}

void ConditionsDock::separateReservoirs(bool separate) {
    if (!separate) {
        const double mean = realValue(session_.parameters().conditions, Parameter::Mu);
        session_.set(Parameter::Mu, toQString(formatSignificant(mean, 12)));
    }
    showParameters();
}

} // namespace dimerlab::ui
