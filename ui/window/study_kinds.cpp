#include "ui/charts/study_plots.h"
#include "ui/dialogs/infer_panel.h"
#include "ui/studies/findings.h"
#include "ui/studies/refinement.h"
#include "ui/window/study_dialog.h"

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

    /// The base class cancels the task when it hides, so it must hide while the task lives.
    ~DialogOf() override {
        study_.task().disconnect(this);
        hide();
    }

protected:
    void begin(const Parameters& parameters) override {
        study_.select(parameters);
        study_.refine();
    }

    void setMethod(typename Study<Result>::Method method) { study_.setMethod(std::move(method)); }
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
        for (const std::string& note : result.density.status.notes)
            if (std::ranges::count(result.status.notes, note) == 0)
                result.status.notes.push_back(note);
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
    [[nodiscard]] Report report() const override {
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
          session_(session), refinement_(refinement),
          crystallites_(addOption("Crystallites", 1, 200, 10)) {
        setMethod([](const Parameters& parameters, const Job& job,
                     const OnProgress<RateResult>& onProgress) {
            return sampleRateIfAffordable(parameters, {{}, true, {}}, job, onProgress);
        });
        connect(crystallites_, &QSpinBox::valueChanged, this, [this] { refresh(); });
        addPanel(inference_);
        connect(&refinement, &Refinement::changed, this, [this] { takeOdds(); });
    }

protected:
    void begin(const Parameters& parameters) override {
        odds_ = {};
        refinement_.refineRates();
        DialogOf::begin(parameters);
        takeOdds();
    }

    [[nodiscard]] Report report() const override {
        const RateResult leaders = result();
        RateResult found = odds_;
        found.either = leaders.either;
        StudyStatus status = leaders.status;
        status.notes.insert(status.notes.begin(), odds_.status.notes.begin(),
                            odds_.status.notes.end());
        return {{outcomePlot(found), populationPlot(found, crystallites_->value())},
                findings(found),
                status};
    }

private:
    void takeOdds() {
        if (!isVisible() || studied() != session_.parameters())
            return;
        odds_ = refinement_.outlook().rate();
        inference_->setStudy(studied(), odds_.probabilityAFirst);
        refresh();
    }

    const Session& session_;
    Refinement& refinement_;
    RateResult odds_;
    QSpinBox* crystallites_;
    InferPanel* inference_ = new InferPanel;
};

class RaceDialog : public DialogOf<RaceResult> {
public:
    RaceDialog(const Session& session, const Appearance& appearance, QWidget* parent)
        : DialogOf("Race",
                   "Many runs start from an empty lattice, each with its own random numbers. The "
                   "first large cluster wins.",
                   session, appearance, parent),
          runs_(addOption("Runs", 2, 10'000, RaceOptions{}.runs)) {
        addOption(untilBoth_);
        followOptions();
        const auto restart = [this] {
            followOptions();
            start();
        };
        connect(runs_, &QSpinBox::valueChanged, this, restart);
        connect(untilBoth_, &QCheckBox::toggled, this, restart);
    }

protected:
    [[nodiscard]] Report report() const override {
        const RaceResult found = result();
        return {{racePlot(found)}, findings(found), found.status};
    }

private:
    void followOptions() {
        RaceOptions options;
        options.runs = runs_->value();
        options.until = untilBoth_->isChecked() ? RaceEnd::Both : RaceEnd::First;
        setMethod([options](const Parameters& parameters, const Job& job,
                            const OnProgress<RaceResult>& onProgress) {
            return sampleRace(parameters, options, job, onProgress);
        });
    }

    QSpinBox* runs_;
    QCheckBox* untilBoth_ = makeUntilBothSwitch();
};

} // namespace

QCheckBox* makeUntilBothSwitch() {
    auto* box = new QCheckBox("Until both have formed");
    box->setToolTip("Each run goes on until the other crystal has formed too. That shows whether "
                    "the first changes its rate.");
    return box;
}

StudyDialog* makeSolubilityDialog(const Session& session, const Appearance& appearance,
                                  QWidget* parent) {
    return new SolubilityDialog(session, appearance, parent);
}

StudyDialog* makeOutcomeDialog(const Session& session, Refinement& refinement,
                               const Appearance& appearance, QWidget* parent) {
    return new OutcomeDialog(session, refinement, appearance, parent);
}

StudyDialog* makeRaceDialog(const Session& session, const Appearance& appearance, QWidget* parent) {
    return new RaceDialog(session, appearance, parent);
}

} // namespace dimerlab::ui
