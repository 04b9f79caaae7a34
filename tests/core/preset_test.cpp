#include "core/io/files.h"
#include "core/io/preset.h"
#include "core/io/table.h"
#include "core/text/input_error.h"
#include "tests/support/test_main.h"

#include <QDir>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

namespace {

/// With ' for ", since moc cannot read raw strings.
std::string requoted(std::string text) {
    std::ranges::replace(text, '\'', '"');
    return text;
}

} // namespace

class PresetTest : public QObject {
    Q_OBJECT

    static QString refusal(const std::string& bytes) {
        try {
            parsePreset(bytes, "test");
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

private slots:
    void builtInPresetsAreFoundByNameOrTitle() {
        QCOMPARE(builtInPresets().front().title, "Green first, red wins");
        QCOMPARE(loadPreset("green FIRST, red wins").parameters.conditions.mu[Species::B], -2.86);
        QCOMPARE(loadPreset("tuned-alpha-0.26").parameters.conditions.alpha, 0.26);
        QCOMPARE(loadPreset("Impurities as seeds").name, "seeding-impurities");
        QVERIFY_THROWS_EXCEPTION(InputError, loadPreset("no-such-preset"));
    }

    void theGroupsHoldEveryLessonInOrder() {
        std::vector<Preset> listed;
        for (const LessonGroup& group : lessonGroups())
            listed.insert(listed.end(), group.lessons.begin(), group.lessons.end());
        QVERIFY(listed == builtInPresets());
        const LessonGroup basics = lessonGroups().front();
        for (const Preset& basic : basics.lessons)
            QVERIFY(!basic.parameters.conditions.extensions.any());
    }

    void retiredNamesKeepTheirConditions() {
        for (const Preset& retired : retiredPresets())
            QVERIFY(loadPreset(retired.name) == retired && loadPreset(retired.title) == retired);
        QVERIFY((loadPreset("populations").parameters ==
                 Parameters{{.mu = {{-2.84, -2.84}}, .epsilon = {{-1.033, -1}}}, {200, 200}, 2}));
        QCOMPARE(loadPreset("counts-to-rates").parameters.size.width, 240);
        QCOMPARE(loadPreset("depletion-zone").parameters.conditions.mu[Species::A], -3.31);
    }

    void theSampleOfFormat1OpensWhole() {
        const Preset sample = loadPreset(DIMERLAB_SAMPLES_PATH "/preset-format-1.json");
        QVERIFY((sample.nuclei == std::vector<edit::Plant>{{Species::B, {24, 28}, 40}}));
        QVERIFY((sample.lesson ==
                 Lesson{{"Does the pore win?"}, {{"Raise μ", {{Parameter::Mu, "-2.8"}}}}}));
        QVERIFY((sample.show == Showing{ParameterGroup::Walls, {}}));
    }

    void ordinaryVariantsReadTheSame() {
        const std::string plain =
            requoted("{'title': 'Café – “x”', 'parameters': {'mu': -2.8, 'epsilon_a': -1}}");
        const QString text = QString::fromStdString(plain);
        const auto encoded = [&text](QStringConverter::Encoding encoding,
                                     QStringConverter::Flag flag) {
            return QByteArray(QStringEncoder(encoding, flag).encode(text)).toStdString();
        };
        const Preset expected = parsePreset(plain, "test");
        QCOMPARE(expected.parameters.conditions.mu[Species::A], -2.8);
        for (const std::string& variant :
             {encoded(QStringConverter::Utf8, QStringConverter::Flag::WriteBom),
              encoded(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom),
              encoded(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom),
              encoded(QStringConverter::Utf16LE, QStringConverter::Flag::Default),
              requoted("{'title': 'Caf\xE9 \x96 \x93x\x94', 'parameters': {'mu': -2.8, "
                       "'epsilon_a': -1}}"),
              requoted("// mine, ]\r\n{'Title': 'Café – “x”', /* , } */\r\n'PARAMETERS': "
                       "{'Mu': '−2,8', 'epsilon-a': -1, // last\r\n},}\r\n")})
            QVERIFY2(parsePreset(variant, "test") == expected, variant.c_str());
    }

    void refusalsNameTheCause() {
        const std::vector<std::pair<std::string, std::string>> cases{
            {" ", "the file is empty"},
            {"{\n'parameters': {", "broken JSON at line 2"},
            {"[]", "must be an object"},
            {"{'parameters': {\n'mu': NaN\n}}", "near ''mu': NaN'"},
            {"{'parameters': {'alhpa': 1}}", "did you mean 'alpha'?"},
            {"{'parameters': {'mu': 1, 'MU': 2}}", "'MU' appears twice in 'parameters'"},
            {"{'parameters': {'mu': true}}", "parameters.mu is 'true', but must be a number"},
            {"{'parameters': {'alpha': 2}}", "from 0 to 1"},
            {"{'parameters': {}, 'show': {'only': ['grwoth']}}", "did you mean 'growth'?"},
            {"{'parameters': {}, 'lesson': {'stop': 'time = 4'}}", "lesson.stop: "},
            {"{'parameters': {}, 'lesson': {'report': '{nucleus 1}'}}", "lesson.report: "},
            {"{'parameters': {}, 'nuclei': [{'species': 'A', 'x': 1, 'y': 1, 'dimers': 2, 'shape': "
             "'0,0'}]}",
             "for each of its dimers"},
            {"{'format': 99, 'novelty': 1}", "update the program"},
            {std::string(100000, '['), "nested deeper"}};
        for (const auto& [file, message] : cases) {
            const QString actual = refusal(requoted(file));
            QVERIFY2(actual.contains(requoted(message).c_str()), qPrintable(actual));
            QVERIFY(!actual.contains('\n'));
        }
    }

    void anUnfinishedWriteLeavesTheEarlierFile() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("déjà vu.csv").toStdString();
        writeFile(path, "earlier");
        AtomicFile(path).write("later");
        QCOMPARE(readFile(path, 100), "earlier");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
        QVERIFY_THROWS_EXCEPTION(InputError, readFile(path, 3));
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, writeFile(path + "/below-a-file", ""));
    }

    void csvKeepsTextAsText() {
        QCOMPARE(csvLine({-2.5, std::string("=1+1"), std::string("a,\"b\""), {}, 1e6}),
                 "-2.5,'=1+1,\"a,\"\"b\"\"\",,1000000\n");
    }
};

DIMERLAB_TEST(PresetTest);
#include "preset_test.moc"
