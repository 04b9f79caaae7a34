#include "ui/dialogs/option_fields.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

class MethodDialog : public StudyDialog {
public:
    MethodDialog(const Method& method, const Session& session, const Appearance& appearance,
                 QWidget* parent)
        : StudyDialog(toQString(method.menuName), toQString(method.menuExplanation), session,
                      appearance, parent) {
        auto* fields = new OptionFields(method);
        tools().addWidget(fields);
        setMethod(fields->call(Use::Alone).run);
        connect(fields, &OptionFields::changed, this, [this, fields] {
            setMethod(fields->call(Use::Alone).run);
            start();
        });
    }

protected:
    [[nodiscard]] Contents contents() const override {
        if (!measured())
            return {{}, {task().running() ? "Working on the first results…" : ""}, {}};
        const Measurement& found = *measured();
        Contents shown{{}, findings(found.result), found.status};
        for (const NamedPlot& named : plotsOf(found.result))
            shown.charts.push_back(named.plot);
        return shown;
    }
};

} // namespace

std::vector<StudyDialog*> makeStudyDialogs(const Session& session, const Appearance& appearance,
                                           QWidget* parent) {
    std::vector<StudyDialog*> dialogs;
    for (const Method* method : allMethods())
        if (!method->menuName.empty())
            dialogs.push_back(new MethodDialog(*method, session, appearance, parent));
    return dialogs;
}

} // namespace dimerlab::ui
