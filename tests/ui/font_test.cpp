#include "core/io/files.h"
#include "tests/support/test_main.h"
#include "ui/style/theme.h"

#include <QDirIterator>
#include <QProcess>
#include <QRawFont>
#include <QTemporaryDir>
#include <QTest>
#include <QTextLayout>
#include <QtEndian>

namespace dimerlab::ui {

class FontTest : public QObject {
    Q_OBJECT

    /// Every character in the sources and the presets, which is all that they can draw.
    static QSet<char32_t> charactersInUse() {
        QSet<char32_t> characters;
        const QDir checkout(QFileInfo(QFINDTESTDATA("../../presets")).path());
        for (const char* folder : {"app", "core", "presets", "ui"})
            for (QDirIterator files(checkout.filePath(folder), QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();)
                for (const char32_t character :
                     QString::fromStdString(readFile(files.next().toStdString(), 1 << 20)).toUcs4())
                    if (character >= ' ')
                        characters << character;
        return characters;
    }

    /// Neither a box nor a glyph from one of the system's fonts.
    static bool isCarried(const QString& text, const QFont& font) {
        QTextLayout layout(text, font);
        layout.beginLayout();
        layout.createLine();
        layout.endLayout();
        return std::ranges::all_of(layout.glyphRuns(), [&font](const QGlyphRun& run) {
            return font.families().contains(run.rawFont().familyName()) &&
                   !run.glyphIndexes().contains(0U);
        });
    }

    /// The usual face under its own name, but with fewer units to the em.
    static std::string enlargedFace() {
        std::string face =
            readFile(QFINDTESTDATA("../../resources/fonts/DejaVuSans.ttf").toStdString(), 1 << 20);
        constexpr int offsetInEntry = 8;
        constexpr int unitsInHead = 18;
        const auto head = qFromBigEndian<quint32>(&face.at(face.find("head") + offsetInEntry));
        qToBigEndian<quint16>(1500, &face.at(head + unitsInHead));
        return face;
    }

private slots:
    void carriedFacesDrawEveryCharacter() {
        const QSet<char32_t> characters = charactersInUse();
        QVERIFY(characters.contains(U'μ'));
        QSet<QByteArray> faces;
        for (const Typeface& typeface : typefaces)
            for (const int style : {0, 1, 2, 3}) {
                QFont font = carriedFont(typeface);
                font.setBold(style % 2 == 1);
                font.setItalic(style / 2 == 1);
                const QRawFont face = QRawFont::fromFont(font);
                QCOMPARE(face.familyName(), typeface.family);
                faces << face.fontTable("head"); // A slanted or thickened copy would share it.
                for (const char32_t character : characters)
                    QVERIFY2(isCarried(QString::fromUcs4(&character, 1), font),
                             qPrintable(QString::fromUcs4(&character, 1) + font.toString()));
            }
        QCOMPARE(faces.size(), 4 * std::ssize(typefaces));
    }

    void aFigureIsTheSameWhateverFontsAreInstalled() {
        const QTemporaryDir folder;
        const QString noFonts = folder.filePath("fonts.conf");
        writeFile(noFonts.toStdString(), "<fontconfig><cachedir>.</cachedir></fontconfig>");
        const QString impostor = folder.filePath("impostor.conf");
        writeFile(impostor.toStdString(), "<fontconfig><cachedir>.</cachedir><dir>" +
                                              folder.path().toStdString() + "</dir></fontconfig>");
        writeFile(folder.filePath("DejaVuSans.ttf").toStdString(), enlargedFace());
        const auto figure = [&folder](const QString& name, const QString& fontSettings) {
            QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
            if (!fontSettings.isEmpty())
                variables.insert("FONTCONFIG_FILE", fontSettings);
            QProcess cli;
            cli.setProcessEnvironment(variables);
            cli.setWorkingDirectory(folder.path());
            cli.start(DIMERLAB_CLI_PATH,
                      {"figure", "two-crystals", "--times", "10,20", "--output", name});
            cli.waitForFinished(-1);
            return readFile(folder.filePath(name).toStdString(), 1 << 24);
        };
        for (const QString extension : {".png", ".pdf", ".svg"})
            QVERIFY2(figure("bare" + extension, noFonts) == figure("usual" + extension, {}),
                     qPrintable(extension));
        QVERIFY(figure("other.png", impostor) == figure("usual.png", {}));
        QVERIFY(figure("bare.pdf", noFonts).find("DejaVuSans-Bold") != std::string::npos);
    }
};

DIMERLAB_TEST(FontTest);

} // namespace dimerlab::ui

#include "font_test.moc"
