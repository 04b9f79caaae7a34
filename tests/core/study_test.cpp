// What all sampling methods promise: one result however they run, and words for awkward cases.

#include "core/methods/method.h"
#include "core/methods/report.h"
#include "core/model/crystal.h"
#include "core/sampling/chances.h"
#include "core/sampling/nucleation_path.h"
#include "core/sampling/trajectory.h"
#include "core/text/input_error.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/test_main.h"

#include <QTest>

#include <nlohmann/json.hpp>

using namespace dimerlab;

namespace {

/// Runs tasks last to first, and asks for a stop in the middle of a batch.
class HaltingExecutor final : public Executor {
public:
    explicit HaltingExecutor(int batches) : batchesLeft_(batches) {}

    std::vector<Bytes> run(std::size_t count, const Task& task) override {
        std::vector<Bytes> results(count);
        --batchesLeft_;
        for (std::size_t index = count; index-- > 0;) {
            if (batchesLeft_ < 0 && index <= count / 2)
                source.request_stop();
            results[index] = task(index);
        }
        return results;
    }

    std::stop_source source;

private:
    int batchesLeft_;
};

Parameters withMu(double mu, int side = 32) {
    Parameters parameters{{}, {side, side}};
    parameters.conditions.mu = {{mu, mu}};
    return parameters;
}

Json jsonOf(const RateResult& result) {
    return reportOf(RatesForBatch{result}).json;
}

Json jsonOf(const auto& result) {
    return reportOf(result).json;
}

bool mentions(const StudyStatus& status, std::string_view words) {
    return status.finished && std::ranges::any_of(status.notes, [words](const std::string& note) {
               return note.find(words) != std::string::npos;
           });
}

} // namespace

class StudyTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

    static RateOptions briefRate(std::vector<Species> species) {
        RateOptions options;
        options.species = std::move(species);
        options.flux.rounds = 2;
        options.flux.maxSize = 31;
        return options;
    }

private slots:
    void threadsStopsAndOrderChangeNothing() {
        RaceOptions races;
        races.runs = 20;
        races.targetSize = 60;
        const std::vector<std::function<Json(const Job&)>> methods{
            [](const Job& job) {
                return jsonOf(sampleBarrier({}, {.maxSize = 40, .precision = 0.1}, job));
            },
            [](const Job& job) {
                return jsonOf(sampleRate(withMu(-2.8), briefRate({Species::B}), job));
            },
            [](const Job& job) {
                return jsonOf(sampleRate(withMu(-2.84), {{Species::A}, false, {}}, job));
            },
            [](const Job& job) {
                return jsonOf(
                    sampleCoexistence(withMu(-2.9, 16), {{Species::A}, 4, 30, false}, job));
            },
            [&](const Job& job) { return jsonOf(sampleRace(withMu(-2.78), races, job)); }};
        for (const auto& method : methods) {
            MemoryCheckpoints checkpoints;
            Json resumed;
            int stops = -1;
            for (int batches = 0; batches == 0 || resumed["finished"] == false;
                 ++batches, ++stops) {
                HaltingExecutor executor(batches);
                resumed = method(
                    {executor, executor.source.get_token(), EngineChoice::Auto, &checkpoints});
            }
            QVERIFY(stops > 0);
            QCOMPARE(resumed.dump(), method(job_).dump());
        }
    }

    void theLibraryChecksItsOptions() {
        QVERIFY_THROWS_EXCEPTION(InputError, sampleRace({}, {0, {}, {}}, job_));
        QVERIFY_THROWS_EXCEPTION(InputError, sampleBarrier({}, {.precision = -1}, job_));
        QVERIFY_THROWS_EXCEPTION(InputError, sampleBarrier({}, {.precision = std::nan("")}, job_));
        QVERIFY_THROWS_EXCEPTION(InputError, sampleCoexistence({}, {.runs = -3}, job_));
        RateOptions stuck;
        stuck.flux.gap = 0;
        QVERIFY_THROWS_EXCEPTION(InputError, sampleRate({}, stuck, job_));
    }

    void everyOptionThatSamplesIsInTheCheckpointsIdentity() {
        for (const Method* method : allMethods())
            for (const OptionSpec& option : method->options(Use::Alone)) {
                Arguments typed;
                typed.add(option.flag(), option.allowed ? formatNumber(option.allowed->high)
                                                        : option.choices.back());
                const auto identity = [&](const Arguments& given) {
                    return identityOf(method->name, method->prepare(given, Use::Alone).options, {},
                                      {})
                        .values;
                };
                QCOMPARE(identity(typed) == identity({}),
                         option.role == OptionRole::Resumable ||
                             option.role == OptionRole::Presentation);
            }
    }

    void awkwardBarriersEndWithAStatement() {
        const auto statusAt = [this](const Parameters& parameters,
                                     std::optional<int> maxSize = {}) {
            const BarrierResult result =
                sampleBarrier(parameters, {{Species::A}, maxSize, 0.5}, job_);
            return result.curves[Species::A]->barrier ? StudyStatus{} : result.status;
        };
        QVERIFY(mentions(statusAt(withMu(-3.4, 100)), "undersaturated"));
        QVERIFY(mentions(statusAt(withMu(-2.9, 100), 30), "beyond"));
        QVERIFY(mentions(statusAt(withMu(-2.9, 12)), "wrap"));
        QVERIFY(mentions(statusAt(withMu(-2.9, 4)), "wrap"));

        Parameters parameters = withMu(-2.9);
        parameters.conditions.mu[Species::A] = -2;
        QVERIFY(mentions(statusAt(parameters), "no solution lasts"));
        parameters.conditions.mu = {{-2.9, -2}};
        QVERIFY(mentions(statusAt(parameters), "green crystallises at once"));
        parameters = withMu(-2.9);
        parameters.conditions.temperature = 1e-4;
        QVERIFY(mentions(statusAt(parameters), "too cold"));
        parameters.conditions.epsilon[Species::A] = 0;
        QVERIFY(mentions(statusAt(parameters), "no clusters"));
    }

    void awkwardRatesEndWithAStatement() {
        QVERIFY(mentions(sampleRate(withMu(-2), briefRate({Species::A}), job_).status,
                         "no solution lasts"));
        QVERIFY(
            mentions(sampleRate(withMu(-2.9, 8), briefRate({Species::A}), job_).status, "wrap"));

        Parameters parameters = withMu(-2.78, 40);
        parameters.conditions.alpha = 1;
        RateOptions options;
        options.flux.rounds = 2;
        const RateResult onlyRed = sampleRate(parameters, options, job_);
        QVERIFY(mentions(onlyRed.status, "exactly 0"));
        QCOMPARE(onlyRed.probabilityAFirst->value, 1.0);
    }

    void aRateTooLowToSampleGetsABound() {
        ONLY_WHEN_VALIDATING();
        Parameters cold = withMu(-2.9, 100); // Its crystal is stable, but no cluster ever forms.
        cold.conditions.temperature = 0.2;
        const RateResult dilute = sampleRate(cold, briefRate({Species::A}), job_);
        QVERIFY(mentions(dilute.status, "K is below"));
        QVERIFY(dilute.curves[Species::A]->points.empty() &&
                !dilute.curves[Species::A]->nucleationRate);
        QVERIFY(dilute.curves[Species::A]->upperBound.value() > 0);
    }

    void aRivalThatNucleatesDoesNotStopARate() {
        Parameters parameters = withMu(-2.83, 48);
        parameters.conditions.epsilon[Species::A] = -1.04;
        RateOptions options;
        options.species = {Species::B};
        options.flux.rounds = 2;
        const RateResult result = sampleRate(parameters, options, job_);
        QVERIFY(mentions(result.status, "nuclei were removed"));
        QVERIFY(result.curves[Species::B]->nucleationRate);
    }

    void aGridThatMissesCoexistenceIsWidened() {
        const CoexistenceResult result =
            sampleCoexistence(withMu(-2.9), {{Species::A}, 1, 40, false}, job_);
        QVERIFY(result.species[Species::A]->points.size() > 7);
        QVERIFY(result.species[Species::A]->mu);
    }

    void otherAwkwardStudiesEndWithAStatement() {
        QVERIFY(mentions(sampleRace(withMu(-2.94, 100), {}, job_).status, "too rare"));
        QVERIFY(
            mentions(sampleRace(withMu(-3.3), {5, 100, 1000}, job_).status, "mean time is above"));
        QVERIFY(mentions(sampleDensity(withMu(-2), {{-2}}, job_).status, "no solution lasts"));

        Parameters parameters = withMu(-2.9, 16);
        parameters.conditions.epsilon = {{0.5, -1}};
        QVERIFY(mentions(sampleCoexistence(parameters, {{Species::A}}, job_).status, "no crystal"));
        parameters.conditions.epsilon = {{-1.5, -1}};
        QVERIFY(
            mentions(sampleCoexistence(parameters, {{Species::B}}, job_).status, "other species"));
    }

    void storedConfigurationsAreSmallAndWhole() {
        const auto engine = makeEngine({});
        engine->advance(2000000);
        const Configuration original = engine->state().configuration;
        const Bytes stored = compact(original);
        const Configuration restored = expand(stored, original.size);
        QVERIFY(stored.size() < 2 * original.dimers.size());
        QVERIFY(std::is_permutation(original.dimers.begin(), original.dimers.end(),
                                    restored.dimers.begin(), restored.dimers.end()));
    }

    void largeNucleiHaveTheBetterChances() {
        const Parameters parameters = withMu(-2.9, 48);
        const auto grown = [&](int dimers) {
            const Configuration planted{parameters.size,
                                        nucleus(parameters.size, Species::A, {}, dimers)};
            const ChancesResult result = sampleChances(parameters, planted, {Species::A, 12}, job_);
            return result.grew + result.dissolved == 12 ? result.grew : -1;
        };
        QCOMPARE(grown(12), 0);
        QCOMPARE(grown(260), 12);
    }

    void aStitchedPathHasNoSeams() {
        const PathResult path =
            sampleNucleationPath(withMu(-2.82, 48), {Species::A, 0, 100000}, job_);
        QVERIFY(path.meanWait.value() > 0);
        QVERIFY(path.frames.front().size < 16 && path.frames.back().size > 60);
        // Each time unit moves about half the dimers of a solution, but few of a crystal. A jump to
        // another configuration would leave hardly any in place.
        for (std::size_t i = 1; i < path.frames.size(); ++i) {
            const Lattice before(path.frames[i - 1].configuration);
            const auto& now = path.frames[i].configuration.dimers;
            QVERIFY(8 * std::ranges::count_if(
                            now, [&](const Dimer& dimer) { return before.holds(dimer); }) >
                    std::ssize(now));
        }
    }
};

DIMERLAB_TEST(StudyTest);
#include "study_test.moc"
