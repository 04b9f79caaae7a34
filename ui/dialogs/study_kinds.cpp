#include "core/text/input_error.h"
#include "ui/dialogs/infer_panel.h"
#include "ui/dialogs/option_fields.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

/// The odds are the main window's own. Only φ, which needs forward flux, is sampled here.
class OutcomeDialog : public StudyDialog {
public:
    OutcomeDialog(const Session& session, const LiveEstimates& estimates,
                  const Appearance& appearance, QWidget* parent)
        : StudyDialog("Outcome",
                      "The two rates give the odds that red gets to each size first, and so the "
                      "make-up of a batch of crystallites.",
                      session, appearance, parent),
          estimates_(estimates), crystallites_(addCount(tools(), "Crystallites", 1, 200)) {
        crystallites_->setValue(RatesForBatch{}.crystallites);
        setMethod([](const Parameters& parameters, const Job& job,
                     const OnProgress<Measurement>& onProgress) -> Measurement {
            if (parameters.size.sites() > mostSitesSampledWhole)
                throw InputError("φ needs a lattice of at most 256 × 256 sites.");
            const RateResult last =
                sampleRate(parameters, {{}, true, {}}, job, [&](const RateResult& soFar) {
                    onProgress({soFar.status, RatesForBatch{soFar}});
                });
            return {last.status, RatesForBatch{last}};
        });
        connect(crystallites_, &QSpinBox::valueChanged, this, [this] { refresh(); });
        body().insertWidget(0, inference_);
        resize(width(),
               height() + inference_->sizeHint().height() / 2); // The charts give the rest.
        connect(&estimates, &LiveEstimates::changed, this, [this] { takeOdds(); });
    }

protected:
    void start() override {
        StudyDialog::start();
        takeOdds();
    }

    [[nodiscard]] Contents contents() const override {
        const RateResult leaders =
            measured() ? RateResult(std::get<RatesForBatch>(measured()->result)) : RateResult{};
        RateResult found = odds_;
        found.either = leaders.either;
        StudyStatus status = leaders.status;
        for (const Note& note : odds_.status.typedNotes)
            status.add(note);
        return {{outcomePlot(found), populationPlot(found, crystallites_->value())},
                findings(found),
                status};
    }

private:
    void takeOdds() {
        if (!isVisible() || isOutdated())
            return;
        odds_ = estimates_.now().rates.result;
        inference_->setStudy(studied(), odds_.probabilityAFirst);
        refresh();
    }

    const LiveEstimates& estimates_;
    RateResult odds_;
    QSpinBox* crystallites_;
    InferPanel* inference_ = new InferPanel;
};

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

std::vector<StudyDialog*> makeStudyDialogs(const Session& session, const LiveEstimates& estimates,
                                           const Appearance& appearance, QWidget* parent) {
    std::vector<StudyDialog*> dialogs{new OutcomeDialog(session, estimates, appearance, parent)};
    for (const Method* method : allMethods())
        if (!method->menuName.empty())
            dialogs.push_back(new MethodDialog(*method, session, appearance, parent));
    return dialogs;
}

} // namespace dimerlab::ui
