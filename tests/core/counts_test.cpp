// Counts and presets as people write them.

#include "core/dynamics/random.h"
#include "core/io/counts_file.h"
#include "core/io/files.h"
#include "core/io/preset.h"
#include "core/run/observation.h"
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

    /// "54 31", or the refusal.
    static QString outcomeOf(const std::string& text, const CountChoices& choices = {}) {
        try {
            const auto [red, green] =
                pooledCounts(countsOf(parseSamples(text, choices).samples)).values;
            return QString("%1 %2").arg(red).arg(green);
        } catch (const CountsInDoubt& doubt) {
            return doubt.what();
        }
    }

    static QString outcomeOfFile(const std::string& name, const CountChoices& choices = {}) {
        return outcomeOf(readFile(inputPath(name), 1 << 20), choices);
    }

    /// A class's sheet, whose names and remarks sound like summaries and colours.
    static std::string misleadingSheet(const std::vector<CrystalCounts>& dishes,
                                       RandomStream& random) {
        const auto oneOf = [&](const std::vector<std::string>& all) {
            return all[random.below(static_cast<int>(all.size()))];
        };
        std::vector<std::string> names{"Ada",         "Max",          "Min", "SD",
                                       "SE",          "Mean Machine", "Bo",  "Red team",
                                       "Class of 27", "Al B",         "Cy"};
        const std::vector<std::string> remarks{"",
                                               "red",
                                               "green",
                                               "average size",
                                               "pipetting error",
                                               "total mess",
                                               "Red grew faster",
                                               "12",
                                               "mean",
                                               "all fine"};
        const std::string series = oneOf({"", "Pair ", "names", "names"});
        const std::string remark = oneOf({"Notes", "What did you see?"});
        const int remarkAt = random.below(3) * 2 + 1;
        const auto lineOf = [&](std::vector<std::string> cells, const std::string& words) {
            if (remarkAt <= 3)
                cells.insert(cells.begin() + remarkAt, words);
            return joined(cells, ";") + '\n';
        };
        std::string text = lineOf({"Who", "Red", "Green", "Winner"}, remark);
        for (std::size_t dish = 0; dish < dishes.size(); ++dish) {
            const std::string name = oneOf(names);
            std::erase(names, name);
            text += lineOf({series == "names" ? name : series + std::to_string(dish + 1),
                            std::to_string(dishes[dish][Species::A]),
                            std::to_string(dishes[dish][Species::B]), oneOf({"red", "green"})},
                           oneOf(remarks));
        }
        const auto [red, green] = pooledCounts(dishes).values;
        const auto mean = [&](std::int64_t sum) {
            return formatFixed(static_cast<double>(sum) / static_cast<double>(dishes.size()), 1);
        };
        text += oneOf({"", "\n"});
        if (random.below(2) == 0)
            text += lineOf(
                {oneOf({"Total", "", "All", "Kokku"}), std::to_string(red), std::to_string(green)},
                "");
        if (random.below(3) == 0)
            text += lineOf({"Mean", mean(red), mean(green)}, "");
        if (random.below(4) == 0)
            text += lineOf({"Expected", "34", "18"}, "");
        return text;
    }

private slots:
    void filesGiveTheirTotals() {
        for (const char* name : {"form-comment.csv", "first-winner.csv", "r-write-table.tsv",
                                 "initials.csv", "notes-first.csv", "colour-count-size.csv",
                                 "tidy-long.csv", "form-long-question.csv"})
            QVERIFY2(outcomeOfFile(name) == "54 31", name);
        QCOMPARE(outcomeOfFile("chance-sum.csv"), "41 34");
        QCOMPARE(outcomeOfFile("footer-stats.csv"), "36 16");
        QCOMPARE(outcomeOfFile("footer-expected.csv"), "36 16");
        QCOMPARE(outcomeOfFile("letter-and-cover.csv"), "21 13");
        QCOMPARE(outcomeOfFile("per-crystal.csv"), "14 6");
        QCOMPARE(outcomeOfFile("na.csv"), "27 8");
        QCOMPARE(readSamples(inputPath("na.csv")).notes.back(),
                 "Left out line 3: it has no counts.");
        QCOMPARE(readSamples(inputPath("tidy-long.csv")).samples.size(), 5U);
    }

    void aDoubtNamesItsCandidatesAndAChoiceSettlesIt() {
        using enum ColumnUse;
        const auto columns = [](decltype(CountChoices::columns) chosen) {
            return CountChoices{{}, std::move(chosen), {}};
        };
        QVERIFY(outcomeOfFile("imagej-rgb.csv").contains("may not be counts"));
        QCOMPARE(outcomeOfFile("imagej-rgb.csv", columns({{Red, {"red"}}, {Green, {"green"}}})),
                 "434 252");
        QVERIFY(outcomeOfFile("trials-side.csv")
                    .contains("\"Red 1\", \"Green 1\", \"Red 2\", \"Green 2\""));
        QCOMPARE(outcomeOfFile("trials-side.csv",
                               columns({{Red, {"Red 1", "Red 2"}}, {Green, {"3", "5"}}})),
                 "43 22");
        QVERIFY(outcomeOfFile("merged-words.tsv").contains("Green: second run"));
        QCOMPARE(
            outcomeOfFile("merged-words.tsv", columns({{Red, {"2", "3"}}, {Green, {"4", "5"}}})),
            "9 17");
        QCOMPARE(outcomeOfFile("merged-words.tsv", columns({{Red, {"Red: first run"}},
                                                            {Green, {"Green: second run"}}})),
                 "3 8");
        QCOMPARE(
            outcomeOf("dish\tred\tgreen\n1\t7\t12\t5\n", columns({{Red, {"3"}}, {Green, {"4"}}})),
            "12 5");
        QCOMPARE(outcomeOf("dish,1,2\nx,12,5\n", columns({{Red, {"1"}}, {Green, {"2"}}})), "12 5");
        QCOMPARE(outcomeOf("dish,left,right\nx,12,5\n", columns({{Red, {"3"}}, {Green, {"2"}}})),
                 "5 12");

        const std::string winners = "Run,First,Winner\n1,red,red\n2,green,red\n3,green,green\n";
        QVERIFY(outcomeOf(winners).contains("--colour-column"));
        QCOMPARE(outcomeOf(winners, columns({{Colour, {"Winner"}}})), "2 1");
        const std::string spots = "dish,colour,spots\n1,red,12\n1,green,5\n2,red,9\n";
        QVERIFY(outcomeOf(spots).contains("--count-column"));
        QCOMPARE(outcomeOf(spots, columns({{Count, {"spots"}}})), "21 5");
        QCOMPARE(outcomeOf(spots, columns({{Count, {"none"}}})), "2 1");

        const std::string slip = "Pair,Red,Green\n1,12,5\n2,9,8\nTotal,22,13\n";
        QVERIFY(outcomeOf(slip).contains("--keep-rows 4 or --skip-rows 4"));
        QCOMPARE(outcomeOf(slip, {{}, {}, {{4, RowUse::LeftOut}}}), "21 13");
        QCOMPARE(outcomeOf(slip, {{}, {}, {{4, RowUse::Sample}}}), "43 26");
        QVERIFY(
            outcomeOf("Pair,Red,Green\n1,12,5\nPair,Red %,Green %\n1,71,29\n").contains("line 3"));
    }

    void misleadingSheetsGiveTheTrueTotalOrARefusal() {
        RandomStream random(streamKey(1, "misleading sheets"));
        constexpr int sheets = 4000;
        int refused = 0;
        for (int sheet = 0; sheet < sheets; ++sheet) {
            std::vector<CrystalCounts> dishes(2 + random.below(6));
            const int most = sheet % 2 == 0 ? 4 : 60;
            for (CrystalCounts& dish : dishes)
                dish = {{1 + random.below(most), random.below(most)}};
            if (dishes.size() > 2 && sheet % 3 == 0)
                dishes[2] = pooledCounts({dishes[0], dishes[1]});
            const std::string text = misleadingSheet(dishes, random);
            try {
                QVERIFY2(countsOf(parseSamples(text).samples) == dishes, text.c_str());
            } catch (const CountsInDoubt& doubt) {
                QVERIFY2(QString(doubt.what()).contains("--skip-rows"), doubt.what());
                ++refused;
            }
        }
        QVERIFY2(refused < sheets / 2, qPrintable(QString::number(refused)));
    }

    void criteriaTakeNumbersAsTheWindowPrintsThem() {
        const auto at = [](double time) { return Observation{time, {}, {{0.13, 0}}, {}, {}}; };
        const std::string stored = loadPreset(inputPath("lesson-thousands.json")).lesson.stop;
        for (const std::string& stop :
             std::vector<std::string>{stored, "time > 20 000", "t > 20\u202f000", "t > 2 × 10⁴",
                                      "t ≥ 20\u00a0000,5 and t > −1"})
            QVERIFY2(!holds(stop, at(19999)) && holds(stop, at(20001)), stop.c_str());
        QVERIFY(holds("red cover > 12,500", at(0)));
        for (const char* typed : {"time > 20,000", "t > 1.500", "t > 20 00", "t >", "t = 5"})
            QVERIFY_THROWS_EXCEPTION(InputError, checkTypedCriterion(typed, 0));
        QCOMPARE(parseNumber("−12\u202f500.5"), -12500.5);
        QCOMPARE(parseNumber("10⁻¹²"), 1e-12);
    }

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
