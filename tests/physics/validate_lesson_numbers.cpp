// What the lessons and the lab hour say of barriers, rates and odds, measured on each lesson's own
// lattice. A stated number carries the error of its rounding.

#include "core/live/odds.h"
#include "tests/physics/lesson_stories.h"
#include "tests/physics/validation.h"

namespace dimerlab::validation {
namespace {

using enum Species;

/// Of a lesson, or of one of its links, counted from 1.
class LessonClaims {
public:
    LessonClaims(Comparison& table, const Job& job, const std::string& name, std::size_t link = 0)
        : table_(table), job_(job), start_(test::startsOf(loadPreset(name)).at(link)),
          label_(name + (link > 0 ? ", link " + std::to_string(link) : "") + ": ") {}

    [[nodiscard]] const Parameters& start() const { return start_; }
    [[nodiscard]] BarrierCurve curve(Species species, double precision = 0.08) const {
        return sampleBarrier(start_, {.species = {species}, .precision = precision}, job_)
            .curves[species]
            .value();
    }
    [[nodiscard]] RateResult rates() const {
        RateOptions options;
        options.flux.precision = 0.08;
        return sampleRate(start_, options, job_);
    }
    [[nodiscard]] Estimate redFirst() const { return rates().probabilityAFirst.value(); }

    void about(const std::string& what, const std::optional<Estimate>& measured, double stated,
               double rounding) const {
        table_.add(label_ + what, measured, Estimate{stated, rounding / std::sqrt(3.0)});
    }
    /// By at least three standard errors.
    void above(const std::string& what, const Estimate& measured, double bound) const {
        table_.add(label_ + what + " > " + formatNumber(bound), formatEstimate(measured),
                   measured.value - 3 * measured.errorOrInfinity() > bound);
    }

private:
    Comparison& table_;
    const Job& job_;
    Parameters start_;
    std::string label_;
};

Estimate minus(const Estimate& one, const Estimate& other) {
    return {one.value - other.value, std::hypot(one.errorOrInfinity(), other.errorOrInfinity())};
}

Estimate complementOf(const Estimate& share) {
    return {1 - share.value, share.error};
}

void checkBarriers(Comparison& table, const Job& job) {
    const LessonClaims critical(table, job, "critical-nucleus");
    critical.about("critical size", critical.curve(A).criticalSize, 77, 3);

    const LessonClaims tuning(table, job, "tuning-the-barriers");
    const BarrierCurve high = tuning.curve(A);
    const BarrierCurve green = tuning.curve(B);
    const Estimate equal = *LessonClaims(table, job, "tuning-the-barriers", 1).curve(A).barrier;
    const Estimate low = *LessonClaims(table, job, "tuning-the-barriers", 2).curve(A).barrier;
    tuning.about("red's top", high.criticalSize, 250, 10);
    tuning.about("green's top", green.criticalSize, 140, 5);
    tuning.about("barrier at -1", high.barrier, 27, 0.5);
    tuning.about("barrier at -1.02", equal, 15.5, 0.05);
    tuning.about("barrier at -1.04", low, 11.1, 0.05);
    tuning.about("its fall for 2%", minus(high.barrier.value(), equal), 12, 0.5);
    tuning.about("green's over red's at -1.02", minus(green.barrier.value(), equal), 0, 0.25);

    const LessonClaims wall(table, job, "choosy-wall");
    const LessonClaims pore(table, job, "choosy-wall", 2);
    const Estimate flat = wall.curve(B, 0.04).barrier.value();
    wall.about("green's barrier", flat, 5, 0.5);
    wall.about("red's barrier", wall.curve(A, 0.15).barrier, 10, 0.5);
    pore.above("fall of green's barrier", minus(flat, pore.curve(B, 0.05).barrier.value()), 0);

    const LessonClaims impurities(table, job, "seeding-impurities");
    impurities.about("green's barrier", impurities.curve(B, 0.15).barrier, 7, 0.5);
    impurities.about("red's barrier", impurities.curve(A, 0.15).barrier, 10.5, 0.25);
}

void checkOdds(Comparison& table, const Job& job) {
    const LessonClaims first(table, job, "green-first-red-wins");
    first.about("red first", first.redFirst(), 0.85, 0.025);
    for (const auto& [name, link] : {std::pair{"green-first-red-wins", 1},
                                     {"populations-and-rates", 1},
                                     {"paper-conditions", 2}}) {
        const LessonClaims slowed(table, job, name, link);
        slowed.above("green first", complementOf(slowed.redFirst()), 0.5);
    }

    const LessonClaims equal(table, job, "equal-barriers");
    const RateResult rates = equal.rates();
    equal.about("red first", rates.probabilityAFirst, 2.0 / 3, 0.02);
    equal.above("red's speed over the top, over green's",
                quotient(rates.curves[A].value().factors.value().crossingRate,
                         rates.curves[B].value().factors.value().crossingRate),
                1);
    equal.above("the width of green's top, over red's",
                quotient(equal.curve(A).classical.value().zeldovichFactor.value(),
                         equal.curve(B).classical.value().zeldovichFactor.value()),
                1);
    const LessonClaims even(table, job, "equal-barriers", 1);
    even.about("red first", even.redFirst(), 0.5, 0.02);

    const LessonClaims hurried(table, job, "steering-with-alpha", 1);
    hurried.above("red first", hurried.redFirst(), 0.95);
    const LessonClaims batch(table, job, "populations-and-rates");
    batch.about("red first", batch.redFirst(), 11.0 / 30, 0.02);

    const LessonClaims paper(table, job, "paper-conditions");
    const RateResult rare = paper.rates();
    paper.about("red first", rare.probabilityAFirst, 0.65, 0.025);
    paper.above("mean wait", meanWaitOf(rare, paper.start().size).value(), 1e7);
    const LessonClaims tie(table, job, "paper-conditions", 1);
    tie.about("red first", tie.redFirst(), 0.4, 0.025);

    const LessonClaims whole(table, job, "whole-box");
    const RateResult rich = whole.rates();
    whole.about("red's share of the nuclei", rich.probabilityAFirst, 0.6, 0.05);
}

} // namespace

void lessonNumbersHold(Comparison& table, const Job& job) {
    checkBarriers(table, job);
    checkOdds(table, job);
    const LessonClaims design(table, job, "design-a-crystal");
    const CoexistenceResult slabs =
        sampleCoexistence({design.start().conditions, {24, 24}},
                          {.species = {A}, .runs = 8, .margin = 60, .withDensities = false}, job);
    design.about("μ at coexistence", slabs.species[A].value().mu, -2.96, 0.005);
}

} // namespace dimerlab::validation
