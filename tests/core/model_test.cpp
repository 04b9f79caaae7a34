#include "core/clusters/clusters.h"
#include "core/model/crystal.h"
#include "core/model/parameter_specs.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "tests/support/reference_model.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class ModelTest : public QObject {
    Q_OBJECT

private slots:
    void perfectCrystalsHaveThreeEpsilonADimer() {
        const Conditions conditions;
        for (const Species species : bothSpecies)
            for (const LatticeSize size : {LatticeSize{4, 4}, LatticeSize{12, 6}}) {
                const Configuration crystal = crystalSlab(size, species, size.width);
                const int dimers = size.sites() / 2;
                QCOMPARE(std::ssize(crystal.dimers), dimers);
                QCOMPARE(Lattice(crystal).energy(conditions.epsilon),
                         3 * conditions.epsilon[species] * dimers);
                QCOMPARE(test::recount(crystal, conditions).bonds[species], 3 * dimers);
                QVERIFY(wrapsRoundLattice(Lattice(crystal), crystal.dimers.front()));
            }
    }

    void aNucleusIsOneClusterOfTheAskedSize() {
        for (const Species species : bothSpecies)
            for (const int dimers : {1, 2, 7, 80}) {
                Lattice lattice(crystalSlab({31, 30}, other(species), 30));
                const auto piece = nucleus(lattice.size(), species, {1, 29}, dimers);
                plant(lattice, piece);
                const test::Recount counted = test::recount(lattice.configuration(), {});
                QVERIFY(!counted.overlaps);
                QCOMPARE(counted.clusterSizes[species], std::vector{dimers});
                QVERIFY(!wrapsRoundLattice(lattice, piece.front()));
            }
    }

    void overlappingDimersAreRefused() {
        const Configuration overlapping{{4, 4}, {{{3, 0}}, {{0, 0}}}};
        QVERIFY_THROWS_EXCEPTION(InputError, Lattice{overlapping});
    }

    void numbersReadAsPeopleTypeThem() {
        for (const char* text : {"-2.9", "−2,9", " -2.90 ", "-29e-1"})
            QCOMPARE(parseNumber(text), -2.9);
        for (const char* text : {"", "nan", "inf", "1e999", "1.2.3", "2 9", "+-1"})
            QVERIFY2(!parseNumber(text), text);
        QCOMPARE(parseWholeNumber("1e6"), 1000000U);
        QVERIFY(!parseWholeNumber("1,000"));
    }

    void badValuesAreNamedAndChangeNothing() {
        const std::vector<Setting> bad{{Parameter::Temperature, "0"},  {Parameter::Alpha, "1.5"},
                                       {Parameter::Mu, "nan"},         {Parameter::Size, "3"},
                                       {Parameter::Size, "100x2049"},  {Parameter::Seed, "-1"},
                                       {Parameter::AlphaScope, "some"}};
        for (const Setting& setting : bad) {
            Parameters parameters;
            std::string message;
            try {
                setFromText(parameters, setting.parameter, setting.text);
            } catch (const InputError& error) {
                message = error.what();
            }
            QVERIFY(message.find(inQuotes(setting.text)) != std::string::npos);
            QVERIFY(message.ends_with(allowedValues(setting.parameter)));
            QVERIFY(parameters == Parameters{});
        }
    }

    void aReservoirOfItsOwnOverridesTheSharedOne() {
        const Parameters parameters = withSettings(
            {}, {{Parameter::MuA, "-1"}, {Parameter::Mu, "-2"}, {Parameter::Size, "7 × 5"}});
        QCOMPARE(parameters.conditions.mu.values, (std::array{-1.0, -2.0}));
        QCOMPARE(parameters.size, (LatticeSize{7, 5}));
    }
};

DIMERLAB_TEST(ModelTest);
#include "model_test.moc"
