// Counts and presets as people write them.

#include "core/dynamics/random.h"
#include "core/io/counts_file.h"
#include "core/io/preset.h"
#include "core/sweep/plan.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class CountsTest : public QObject {
    Q_OBJECT

    using Grid = std::vector<std::vector<std::string>>;

    static std::string inputPath(const std::string& name) {
        return DIMERLAB_SAMPLES_PATH "/inputs/" + name;
    }

    /// A table of the counts, in a layout that the stream picks.
    static std::string anyLayout(const std::vector<CrystalCounts>& dishes, RandomStream& random) {
        const auto oneOf = [&](const std::vector<std::string>& all) {
            return all[random.below(static_cast<int>(all.size()))];
        };
        const auto sometimes = [&] { return random.below(3) == 0; };
        const std::string heading = oneOf({"@", "@Count", "No. of @ crystals", "n_@", "# @"});
        const std::string label = oneOf({"", "Dish "});
        const bool scientific = sometimes();
        const auto cell = [&](std::int64_t count) {
            return std::to_string(count) + (scientific ? ".0e+00" : "");
        };

        Grid grid{{"Dish", replaced(heading, "@", "Red"), replaced(heading, "@", "Green")}};
        if (sometimes())
            grid.push_back({"", "(count)", "(count)"});
        for (std::size_t dish = 0; dish < dishes.size(); ++dish)
            grid.push_back({label + std::to_string(dish + 1), cell(dishes[dish][Species::A]),
                            cell(dishes[dish][Species::B])});
        const auto [red, green] = pooledCounts(dishes).values;
        if (!sometimes()) {
            grid.push_back(
                {oneOf({"Total", "", "Class total", "Everyone", "Σ"}), cell(red), cell(green)});
            const auto share =
                std::llround(100.0 * static_cast<double>(red) / static_cast<double>(red + green));
            if (sometimes())
                grid.push_back({oneOf({"%", "", "Percent"}), cell(share), cell(100 - share)});
            if (sometimes())
                grid.push_back({oneOf({"Mean", "Std. dev.", "Spread"}), "41.5", "7.25"});
        }
        if (sometimes())
            for (auto& row : grid)
                std::swap(row[1], row[2]);
        if (sometimes()) {
            Grid turned(3);
            for (const auto& row : grid)
                for (std::size_t column = 0; column < 3; ++column)
                    turned[column].push_back(row[column]);
            grid = turned;
        }
        const std::string separator = oneOf({",", ";", "\t"});
        const std::string end = oneOf({"\n", "\r\n"});
        std::string text = oneOf(
            {"", "Counts of red, green crystals" + end, "# Lab 3; red and green" + end + end});
        for (const auto& row : grid)
            text += joined(row, separator) + end;
        return text;
    }

private slots:
    void theSamplesAreReadOrRefused() {
        for (const char* name :
             {"clean", "hash-header", "hash-rows", "transposed", "total-unlabelled", "total-class",
              "total-percent-row", "title-comma", "units-row", "headings-camel"})
            QVERIFY2((pooledCounts(
                          countsOf(readSamples(inputPath(name + std::string(".csv"))).samples)) ==
                      CrystalCounts{{740, 260}}),
                     name);
        for (const char* name : {"decimals.csv", "thousands-unquoted.csv"})
            QVERIFY_THROWS_EXCEPTION(InputError, readSamples(inputPath(name)));
        QCOMPARE(
            joined(readSamples(inputPath("total-unlabelled.csv")).notes, " "),
            R"(Red (A) is the column "Red", and green (B) is the column "Green". Left out line 4: a sum of other rows.)");
    }

    void anyLayoutReadsBackTheSame() {
        RandomStream random(streamKey(1, "layouts"));
        for (int table = 0; table < 3000; ++table) {
            std::vector<CrystalCounts> dishes(2 + random.below(6));
            const int most = table % 2 == 0 ? 3 : 900; // Small counts are often equal, or sums.
            for (CrystalCounts& dish : dishes)
                dish = {{1 + random.below(most), random.below(most)}};
            const std::string text = anyLayout(dishes, random);
            try {
                QVERIFY2(countsOf(parseSamples(text).samples) == dishes, text.c_str());
            } catch (const InputError& error) {
                QFAIL((text + error.what()).c_str());
            }
        }
    }

    void otherLayouts_data() {
        QTest::addColumn<QByteArray>("csv");
        QTest::addColumn<int>("dishes");
        QTest::newRow("numpy") << QByteArray(
                                      "# green red\n1.390e+02 4.120e+02\n1.21e+02 3.28e+02\n")
                               << 2;
        QTest::newRow("subtotals") << QByteArray("Dish,A,B\n1,200,70\n2,212,69\n,412,139\n3,300,"
                                                 "100\n4,28,21\nGroup two,328,121\n,740,260\n")
                                   << 4;
        QTest::newRow("total first")
            << QByteArray("Who,red,green\nClass,740,260\nAda,412,139\nMax,328,121\n") << 2;
        QTest::newRow("no labels") << QByteArray("red,green\n412,139\n328,121\n740,260\n") << 2;
        QTest::newRow("equal dishes") << QByteArray("red,green\n370,130\n370,130\n") << 2;
        QTest::newRow("a dish that is a sum")
            << QByteArray("Dish,red,green\n1,200,60\n2,170,70\n3,370,130\n") << 3;
        QTest::newRow("headings change")
            << QByteArray("red,green\n412,139\ngreen,red\n121,328\n") << 2;
        QTest::newRow("a row for each colour") << QByteArray("Green,260\nRed,740\n") << 1;
    }

    void otherLayouts() {
        QFETCH(QByteArray, csv);
        const std::vector<CrystalCounts> counts = countsOf(parseSamples(csv.toStdString()).samples);
        QTEST(static_cast<int>(counts.size()), "dishes");
        QVERIFY((pooledCounts(counts) == CrystalCounts{{740, 260}}));
    }

    void presetsFromAWordProcessorRun() {
        const Parameters clean = loadPreset(inputPath("preset-clean.json")).parameters;
        for (const char* name : {"preset-dot.json", "preset-minus.json", "preset-nbsp.json",
                                 "preset-smart-quotes.json"})
            QVERIFY2(loadPreset(inputPath(name)).parameters == clean, name);
        QCOMPARE(parsePreset(R"({"title": "“−.5”", "parameters": {}})", "").title, "“−.5”");
    }

    void aCommaThatMayMarkDecimalsIsRefused() {
        QVERIFY_THROWS_EXCEPTION(InputError, parseAxis("mu=-2,7"));
        QCOMPARE(parseAxis("mu=-2,7;-3").values.front(), "-2.7");
        QCOMPARE(parseAxis("mu=-3,-2").values.size(), 2U);
        QCOMPARE(parseAxis("alpha=0,1").values.size(), 2U);
    }
};

DIMERLAB_TEST(CountsTest);
#include "counts_test.moc"
