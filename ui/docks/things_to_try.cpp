#include "ui/docks/things_to_try.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {
namespace {

QString settingsTip(const std::vector<Setting>& settings) {
    QStringList lines{"Plays the lesson from its start, with:"};
    for (const Setting& setting : settings)
        lines << parameterLabel(setting.parameter) + " at " + toQString(setting.text);
    return tipOf(lines);
}

} // namespace

ThingsToTry::ThingsToTry(Session& session) : session_(session) {
    setLayout(columnOf({}, {QMargins(), 3}));
    connect(&session, &Session::presetChanged, this, &ThingsToTry::refill);
    refill();
}

void ThingsToTry::refill() {
    clearLayout(*layout());
    const std::vector<Suggestion>& suggestions = session_.preset().lesson.toTry;
    if (!suggestions.empty())
        layout()->addWidget(named("heading", new QLabel("Things to try")));
    for (const auto& [text, settings] : suggestions) {
        if (settings.empty()) {
            layout()->addWidget(plainLabel(toQString(text)));
            continue;
        }
        QWidget* link =
            linkButton(toQString(text), [this, wanted = settings] { session_.tryOut(wanted); });
        link->setToolTip(settingsTip(settings));
        layout()->addWidget(link);
    }
}

} // namespace dimerlab::ui
