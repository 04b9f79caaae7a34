#include "ui/dialogs/infer_panel.h"
#include "ui/dialogs/option_fields.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

template <class Result>
class DialogOf : public StudyDialog {
public:
    DialogOf(const QString& title, const QString& explanation, const Session& session,
             const Appearance& appearance, QWidget* parent)
        : StudyDialog(title, explanation, session, appearance, parent) {
        watch(study_.task());
    }

protected:
    void begin(const Parameters& parameters) override {
        study_.select(parameters);
        study_.refine();
    }

    void setMethod(typename Study<Result>::Method method) { study_.setMethod(std::move(method)); }
    [[nodiscard]] bool hasResult() const { return study_.result() != nullptr; }
    [[nodiscard]] Result result() const { return study_.result() ? *study_.result() : Result{}; }

private:
    Study<Result> study_{{}};
};

struct SolubilityResult {
    DensityResult density;
    CoexistenceResult coexistence;
    StudyStatus status;
};

/// The density is quick, so it comes first and needs no checkpoint.
SolubilityResult sampleSolubility(const Parameters& wanted, const Job& job,
                                  const OnProgress<SolubilityResult>& onProgress) {
    Parameters parameters = equilibriumParameters(wanted);
    parameters.seed = wanted.seed;
    const double mu = realValue(parameters.conditions, Parameter::Mu);
    const double reach = parameters.conditions.temperature / 30;
    DensityOptions range;
    for (int step = -10; step <= 1; ++step)
        range.mu.push_back(mu + step * reach);

    SolubilityResult result;
    result.density = sampleDensity(parameters, range, {job.executor, job.stop});
    if (!result.density.status.finished)
        return result;
    const auto take = [&](const CoexistenceResult& coexistence) {
        result.coexistence = coexistence;
        result.status = coexistence.status;
        for (const Note& note : result.density.status.typedNotes)
            result.status.add(note);
        onProgress(result);
    };
    take(sampleCoexistence(parameters, {}, job, take));
    return result;
}

class SolubilityDialog : public DialogOf<SolubilityResult> {
public:
    SolubilityDialog(const Session& session, const Appearance& appearance, QWidget* parent)
        : DialogOf("Solubility",
                   "Boxes start half crystal and half solution. Where the crystal grows in half of "
                   "them, the two coexist.",
                   session, appearance, parent) {
        setMethod(sampleSolubility);
    }

protected:
    [[nodiscard]] Contents contents() const override {
        const SolubilityResult found = result();
        return {{coexistencePlot(found.coexistence), densityPlot(found.density)},
                findings(found.coexistence),
                found.status};
    }
};

/// The odds are the main window's own. Only φ, which needs forward flux, is sampled here.
class OutcomeDialog : public DialogOf<RateResult> {
public:
    OutcomeDialog(const Session& session, Refinement& refinement, const Appearance& appearance,
                  QWidget* parent)
        : DialogOf("Outcome",
                   "The two rates give the odds that red gets to each size first, and so the "
                   "make-up of a batch of crystallites.",
                   session, appearance, parent),
          refinement_(refinement), crystallites_(addCount(tools(), "Crystallites", 1, 200)) {
        crystallites_->setValue(RatesForBatch{}.crystallites);
        setMethod([](const Parameters& parameters, const Job& job,
                     const OnProgress<RateResult>& onProgress) {
            return sampleRateIfAffordable(parameters, {{}, true, {}}, job, onProgress);
        });
        connect(crystallites_, &QSpinBox::valueChanged, this, [this] { refresh(); });
        body().insertWidget(0, inference_);
        resize(width(),
               height() + inference_->sizeHint().height() / 2); // The charts give the rest.
        connect(&refinement, &Refinement::changed, this, [this] { takeOdds(); });
    }

protected:
    void begin(const Parameters& parameters) override {
        odds_ = {};
        refinement_.refineRates();
        DialogOf::begin(parameters);
        takeOdds();
    }

    [[nodiscard]] Contents contents() const override {
        const RateResult leaders = result();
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
        odds_ = refinement_.outlook().rate();
        inference_->setStudy(studied(), odds_.probabilityAFirst);
        refresh();
    }

    Refinement& refinement_;
    RateResult odds_;
    QSpinBox* crystallites_;
    InferPanel* inference_ = new InferPanel;
};

class MethodDialog : public DialogOf<Measurement> {
public:
    MethodDialog(const Method& method, const Session& session, const Appearance& appearance,
                 QWidget* parent)
        : DialogOf(toQString(method.menuName), toQString(method.menuExplanation), session,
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
        const Measurement found = result();
        if (!hasResult())
            return {{}, {task().running() ? "Working on the first results…" : ""}, {}};
        Contents shown{{}, findings(found.result), found.status};
        for (const NamedPlot& named : plotsOf(found.result))
            shown.charts.push_back(named.plot);
        return shown;
    }
};

} // namespace

std::vector<StudyDialog*> makeStudyDialogs(const Session& session, Refinement& refinement,
                                           const Appearance& appearance, QWidget* parent) {
    std::vector<StudyDialog*> dialogs{new SolubilityDialog(session, appearance, parent)};
    for (const Method* method : allMethods())
        if (!method->menuName.empty())
            dialogs.push_back(new MethodDialog(*method, session, appearance, parent));
    for (const StudyDialog* dialog : dialogs)
        refinement.giveWayTo(dialog->task());
    // It lives on the rates, so they must not give way to it.
    dialogs.insert(dialogs.begin() + 1, new OutcomeDialog(session, refinement, appearance, parent));
    return dialogs;
}

} // namespace dimerlab::ui
