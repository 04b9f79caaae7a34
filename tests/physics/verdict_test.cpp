// Over random conditions, no two methods contradict each other.

#include "core/methods/catalog.h"
#include "core/sampling/survey.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

#include <set>

using namespace dimerlab;

class VerdictTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

    static std::string randomWords(RandomStream& random) {
        const auto oneOf = [&random](const std::vector<std::string>& all) {
            return all[random.below(static_cast<int>(all.size()))] + ' ';
        };
        std::string words =
            "size=26 " + oneOf({"", "", "", "", "", "", "temperature=0.1", "temperature=0.95"});
        for (const std::string key : {"mu_a=", "mu_b="})
            words += key + oneOf({"-3.4", "-3.02", "-2.8", "-2.78", "-2.76", "-2.76", "-2.3"});
        return words + oneOf({"", "", "", "alpha=0.3", "walls=flat wall_energy_b=-0.2",
                              "walls=box wall_energy_a=-3", "contact_ab=0.2"});
    }

    /// The verdict that the notes give, or Nucleates if they give none.
    static Verdict verdictIn(const StudyStatus& status, const Parameters& parameters,
                             Species species) {
        for (auto verdict = Verdict::Absent; verdict != Verdict::Nucleates;
             verdict = static_cast<Verdict>(static_cast<int>(verdict) + 1))
            if (std::ranges::count(status.typedNotes,
                                   Note{about(species), explain(verdict, parameters, species)}) > 0)
                return verdict;
        return Verdict::Nucleates;
    }

    /// Stopped once it has gone far enough to have refused.
    RateResult begunRate(const Parameters& parameters, const RateOptions& options) {
        std::stop_source stop;
        RateResult last;
        const RateResult end = sampleRate(
            parameters, options, {*executor_, stop.get_token()}, [&](const RateResult& soFar) {
                last = soFar;
                if (soFar.method == RateMethod::Flux ||
                    std::ranges::any_of(soFar.curves.values, [](const auto& curve) {
                        return curve && curve->rounds > 0;
                    }))
                    stop.request_stop();
            });
        return stop.stop_requested() ? last : end;
    }

private slots:
    void noTwoMethodsContradictEachOther() {
        RandomStream random(streamKey(1, "verdicts"));
        std::set<Verdict> seen;
        int ratesChecked = 0;
        for (int trial = 0; trial < (test::isValidating() ? 100 : 16); ++trial) {
            const std::string words = randomWords(random);
            Parameters parameters = test::described(words);
            parameters.seed = trial;
            const RaceResult race = sampleRace(parameters, {20, 60, 10000}, job_);
            const BarrierResult barriers = sampleBarrier(parameters, {.precision = 1}, job_);
            const RateResult both = begunRate(parameters, {});
            for (const Species species : bothSpecies) {
                const Verdict verdict = verdictIn(race.status, parameters, species);
                seen.insert(verdict);
                const RateResult alone = begunRate(parameters, {{species}, false, {}});
                std::vector<StudyStatus> others{barriers.status, alone.status};
                if (verdict != Verdict::Nucleates)
                    others.push_back(
                        sampleRate(parameters, {{species}, false, {}, RateMethod::Flux}, job_)
                            .status);
                if (verdict != Verdict::Undersaturated || both.status.finished)
                    others.push_back(both.status);
                if (verdict == Verdict::TooWarm || verdict == Verdict::TooCold)
                    others.push_back(sampleCoexistence(parameters, {{species}}, job_).status);
                for (const StudyStatus& status : others)
                    QVERIFY2(verdictIn(status, parameters, species) == verdict, words.c_str());
                QVERIFY2(!neverNucleates(verdict) || !race.bornFirst ||
                             (*race.bornFirst)[species] == 0,
                         words.c_str());

                const Estimate raced = race.rates ? (*race.rates)[species] : Estimate{};
                if (raced.value < 3 * raced.errorOrInfinity())
                    continue;
                const RateResult rates =
                    sampleRate(parameters, {{species}, false, {.precision = 0.3}}, job_);
                // On so small a lattice, forward flux may run out of room before I(λ) levels off.
                if (const std::optional<Estimate> sampled =
                        rates.curves[species].value().nucleationRate) {
                    QVERIFY2(test::agreeOnLogScale(*sampled, raced, 0.45),
                             words.c_str() + test::comparison(*sampled, raced));
                    ++ratesChecked;
                }
            }
        }
        QVERIFY2(seen.size() >= 5 && ratesChecked >= 2,
                 qPrintable(QString("%1 verdicts, %2 rates").arg(seen.size()).arg(ratesChecked)));
    }

    void aLowBarrierIsJudgedByTheNucleiInTheBox() {
        const auto verdictAt = [](const std::string& words) {
            return Survey(test::described(words), {}).verdict(Species::B);
        };
        // F is between 4 and 5 kT in each.
        QVERIFY(verdictAt("mu_b=-2.7") == Verdict::NoSolution);
        QVERIFY(verdictAt("mu_b=-2.7 size=32") == Verdict::Nucleates);
        QVERIFY(verdictAt("temperature=0.3 mu=-2.45") == Verdict::Nucleates);
    }
};

DIMERLAB_TEST(VerdictTest);
#include "verdict_test.moc"
