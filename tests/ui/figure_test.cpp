#include "core/io/files.h"
#include "core/io/preset.h"
#include "core/text/input_error.h"
#include "tests/support/test_main.h"
#include "tests/ui/run_figures.h"
#include "ui/figures/captions.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/movie.h"
#include "ui/figures/open_figure.h"

#include <QImageReader>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

namespace dimerlab::ui {

class FigureTest : public QObject {
    Q_OBJECT

    /// 24 × 16 sites, with a green nucleus planted at time 50 and μ raised at 100. It ends at 200.
    static SavedRun editedRun() {
        Parameters parameters;
        parameters.size = {24, 16};
        const std::uint64_t unit = parameters.size.movesPerTimeUnit();
        RecordedRun run(parameters);
        run.advance(50 * unit);
        run.apply(edit::Plant{Species::B, {22, 14}, 40});
        run.advance(50 * unit);
        parameters.conditions.mu = {{-2.5, -2.5}};
        run.apply(parameters.conditions);
        run.advance(100 * unit);
        return {run.record(), "some-preset"};
    }

    /// Red bricks on every site, half of whose rows cross the edge.
    static SavedRun fullRun(int side) {
        Configuration bricks{{side, side}, {}};
        for (int y = 0; y < side; ++y)
            for (int x = y % 2; x < side; x += 2)
                bricks.dimers.push_back({{x, y}});
        RunRecord record;
        record.start.size = bricks.size;
        record.keyframes = {{0, 0, std::make_shared<Configuration>(bricks)}};
        return {record, ""};
    }

    static const std::vector<Moment>& panelsOf(const Figure& figure) {
        return std::get<LatticeFigure>(figure.content).panels;
    }

    static QImage rendered(const QByteArray& svg, QSize pixels) {
        QImage image(pixels, QImage::Format_ARGB32);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        QSvgRenderer(svg).render(&painter);
        return image;
    }

    /// The contents of the elements with this name. Empty if the XML is broken.
    static QStringList contents(const QByteArray& svg, const QString& element) {
        QStringList found;
        QXmlStreamReader reader(svg);
        while (!reader.atEnd())
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == element)
                found << reader.readElementText();
        return reader.hasError() ? QStringList{} : found;
    }

    static bool alike(const QColor& one, const QColor& other) {
        return std::abs(one.alpha() - other.alpha()) <= 2 &&
               (one.alpha() == 0 || std::abs(one.red() - other.red()) +
                                            std::abs(one.green() - other.green()) +
                                            std::abs(one.blue() - other.blue()) <=
                                        9);
    }

private slots:
    void pixelsAndShapesShowEverySite_data() {
        QTest::addColumn<bool>("transparent");
        QTest::newRow("white") << false;
        QTest::newRow("transparent") << true;
    }

    void pixelsAndShapesShowEverySite() {
        QFETCH(const bool, transparent);
        Figure figure = latticeFigure(editedRun(), {200});
        const SiteRegion crop{{15, 9}, 20, 12}; // Over both periodic edges.
        std::get<LatticeFigure>(figure.content).crop = crop;
        const FigureStyle bare{.dpi = 200,
                               .legend = false,
                               .time = false,
                               .conditions = false,
                               .transparent = transparent};
        const QImage png = figureImage(figure, bare);
        QCOMPARE(png.width(), 669);
        const QImage svg = rendered(figureBytes(figure, bare, FigureFormat::Svg), png.size());

        const double edge = sheet::margin * png.width() / sheet::widthOf(bare);
        const double side = (png.width() - 2 * edge) / crop.width;
        const LatticeFrame& lattice = panelsOf(figure).front().lattice;
        QVERIFY(lattice.largest[Species::B] >= SiteCover::sizeableCluster);
        for (int y = 0; y < crop.height; ++y)
            for (int x = 0; x < crop.width; ++x) {
                const SiteCover& cover = lattice.at(lattice.size.shifted(crop.corner, {x, y}));
                const QPoint pixel(qRound(edge + (x + 0.5) * side),
                                   qRound(edge + (crop.height - y - 0.5) * side));
                QVERIFY(alike(png.pixelColor(pixel), svg.pixelColor(pixel)));
                if (!cover.hasDimer())
                    QVERIFY(
                        alike(png.pixelColor(pixel), transparent ? Qt::transparent : Qt::white));
                else
                    QCOMPARE(png.pixelColor(pixel) == Theme{}.species[cover.species()],
                             !cover.inSmallCluster());
            }
        for (int y = 0; y < svg.height(); ++y) // No cut dimer sticks out of the frame.
            QVERIFY(alike(svg.pixelColor(1, y), svg.pixelColor(1, 1)));
    }

    void aFullLatticeIsASmallVectorFile() {
        const Figure figure = latticeFigure(fullRun(100), {0});
        const QByteArray svg = figureBytes(figure, {}, FigureFormat::Svg);
        QVERIFY(svg.size() < 1'000'000 && svg.count('M') >= 5000 && !svg.contains("<image"));
        QVERIFY(svg.contains("width=\"85mm\""));
        QVERIFY(contents(svg, "text").join(' ').contains("seed 1"));
        const QByteArray pdf = figureBytes(figure, {}, FigureFormat::Pdf);
        QVERIFY(pdf.size() < 1'000'000 && !pdf.contains("/Subtype /Image"));
        QVERIFY(pdf.contains("/FontFile2") && pdf.contains("/MediaBox [0 0 241"));
    }

    void aStripNamesItsPanelsAndTheirConditions() {
        const Figure strip = latticeFigure(editedRun(), {150, 20, 60});
        const QString words = contents(figureBytes(strip, {}, FigureFormat::Svg), "text").join("");
        QVERIFY(words.startsWith("(a)t = 20(b)t = 60(c)t = 150"));
        QVERIFY(figureDescription(strip).contains("μ = −2.9 (a–b), μ = −2.5 (c)"));
    }

    void aLessonsNucleiAreNoEdit() {
        const Preset lesson = loadPreset("two-crystals");
        const SavedRun run{startRun(lesson, lesson.parameters).record(), lesson.name};
        const Figure both = figureOf(run, {{Subject::Lattice, Subject::Growth}, {10}});
        QVERIFY(!figureDescription(both).contains("edits"));
        QVERIFY(figureDescription(latticeFigure(editedRun(), {60})).contains("run with edits"));
    }

    void aCompositeKeepsItsOrderAndMarksItsSnapshots() {
        const FigurePlan plan{parseSubjects("Coverage, lattice"), {150, 20}, 200};
        const Figure figure = figureOf(editedRun(), plan);
        const std::vector<Panel>& panels = std::get<Composite>(figure.content).panels;
        QCOMPARE(panels.size(), 3U);
        const PlotData& plot = std::get<ChartFigure>(panels[0]).plot;
        QCOMPARE(plot.curves[0].points.back().x(), 200.0);
        QVERIFY((plot.marks[2] == PlotMark{20, 20, "(b)", true}));
        QVERIFY((plot.marks[3] == PlotMark{150, 150, "(c)", true}));
        QVERIFY(figureDescription(figure).contains("μ = −2.9 (a–b), μ = −2.5 (c)"));
        QCOMPARE(plan.tablesBeside("x.y.pdf"), std::vector<std::filesystem::path>{"x.y-a.csv"});
        const FigureStyle style{.widthMm = 178, .dpi = 254, .heightMm = 70};
        QCOMPARE(figureImage(figure, style).size(), QSize(1780, 700));
    }

    void variablesAreItalicInTheChosenFont() {
        const QByteArray svg = figureBytes(latticeFigure(editedRun(), {20}),
                                           {.typeface = typefaces.back()}, FigureFormat::Svg);
        QStringList italic;
        for (QXmlStreamReader reader(svg); !reader.atEnd();)
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text") {
                QVERIFY(reader.attributes()
                            .value("font-family")
                            .startsWith(u"Liberation Serif, Times"));
                if (reader.attributes().value("font-style") == u"italic")
                    italic << reader.readElementText();
            }
        QCOMPARE(italic.join(' '), "t T μ ε ε α");
    }

    void aMovieCarriesItsChartOnSteadyAxes() {
        MovieOptions options{.to = 99, .sitePixels = 10};
        const QSize alone = lastMovieFrame(editedRun(), options, {}).size();
        options.plan.subjects.push_back(Subject::Growth);
        const QTemporaryDir folder;
        options.frames = 3;
        saveMovie(editedRun(), options, {}, folder.filePath("frames").toStdString());
        const QImage first(folder.filePath("frames/frame-00001.png"));
        const QImage last(folder.filePath("frames/frame-00003.png"));
        QVERIFY(first.size() == last.size() && last.width() > 1.5 * alone.width());
        const QRect chart(last.width() * 6 / 10, 0, last.width() * 4 / 10, last.height());
        QVERIFY(first.copy(chart) != last.copy(chart));
        const QRect labels = chart.adjusted(0, last.height() * 89 / 100, 0, 0) & last.rect();
        QCOMPARE(first.copy(labels), last.copy(labels));
    }

    void aMovieHasNoLetters() {
        MovieOptions options{.to = 150, .frames = 2, .sitePixels = 4};
        options.plan.subjects.push_back(Subject::Growth);
        const QImage last = lastMovieFrame(editedRun(), options, {});
        QCOMPARE(last.text("Title"), "The lattice at t = 150; Growth of the largest cluster");
        QVERIFY(last.text("Description").contains("μ = −2.5, "));
        QVERIFY(!last.text("Description").contains('('));

        options.plan.subjects.push_back(Subject::Rate);
        options.plan.charts[Subject::Rate] = {{}, editedRun().record.start};
        options.plan.charts[Subject::Rate].plot.title = "Rate";
        QVERIFY(lastMovieFrame(editedRun(), options, {})
                    .text("Description")
                    .endsWith(", rate at μ = −2.9"));
    }

    void annotationsCanBeLeftOutButEditsAreOwnedUpTo() {
        const Figure figure = figureOf(editedRun(), {{Subject::Growth}, {200}});
        const auto wordsIn = [&figure](const FigureStyle& style) {
            return contents(figureBytes(figure, style, FigureFormat::Svg), "text").join("");
        };
        QVERIFY(wordsIn({}).contains("plant green"));
        const QString bare = wordsIn({.annotations = false});
        QVERIFY(!bare.contains("plant green") && bare.contains("run with edits"));
    }

    void outlinesLookLikeTextAndNeedNoFont() {
        const Figure figure = figureOf(editedRun(), {{Subject::Growth}, {200}});
        const FigureStyle style{.dpi = 200, .textAsOutlines = true};
        QVERIFY(!figureBytes(figure, style, FigureFormat::Pdf).contains("/FontFile"));
        const QByteArray svg = figureBytes(figure, style, FigureFormat::Svg);
        QVERIFY(!svg.contains("<text"));
        const auto inkOfCaption = [](const QImage& image) {
            double ink = 0;
            for (int y = image.height() * 9 / 10; y < image.height() - 1; ++y)
                for (int x = 0; x < image.width() - 1; ++x)
                    ink += 255 - qGray(image.pixel(x, y));
            return ink;
        };
        const QImage png = figureImage(figure, style);
        QVERIFY(std::abs(inkOfCaption(rendered(svg, png.size())) / inkOfCaption(png) - 1) < 0.05);
    }

    void textStaysText() {
        const QString hostile = "</title><script>&\"";
        ChartFigure chart;
        chart.plot.title = hostile + '\x01';
        chart.plot.curves = {{Species::A, CurveStyle::Line, {{0, 0}, {1, 1}}, hostile}};
        const QByteArray svg = figureBytes({chart}, {}, FigureFormat::Svg);
        QCOMPARE(contents(svg, "title"), QStringList{hostile});
        QVERIFY(contents(svg, "text").contains(hostile));
    }

    void aPngRestoresItsMoment() {
        const SavedRun run = editedRun();
        const QByteArray png =
            figureBytes(latticeFigure(run, {75}), {.dpi = 50}, FigureFormat::Png);
        const SavedRun opened = parseFigure(png.toStdString());
        QCOMPARE(opened.preset, run.preset);
        QCOMPARE(opened.record.endTime(), 75.0);
        QCOMPARE(opened.record.edits.size(), 1U);
        RecordedRun original(run.record);
        original.seek(opened.record.endMoves());
        QVERIFY(RecordedRun(opened.record).engine().state() == original.engine().state());

        QVERIFY_THROWS_EXCEPTION(InputError, parseFigure(png.first(png.size() / 2).toStdString()));
        std::string refusal;
        try { // A chunk that claims 2 GB must be refused before libpng believes it.
            constexpr qsizetype afterHeader = 33;
            parseFigure(QByteArray(png).insert(afterHeader, "\x70\x01\x01\x01tEXt").toStdString());
        } catch (const InputError& error) {
            refusal = error.what();
        }
        QCOMPARE(refusal, "the image is cut short or damaged");
        QImage plain(4, 4, QImage::Format_RGB32);
        plain.fill(Qt::red);
        QVERIFY_THROWS_EXCEPTION(InputError, parseFigure(pngBytes(plain).toStdString()));
    }

    void aPngHoldsARunLargerThanOneTextChunk() {
        const SavedRun run = fullRun(700);
        QImage image(4, 4, QImage::Format_RGB32);
        image.fill(Qt::red);
        embedRun(run, image);
        QVERIFY(image.textKeys().size() > 1);
        QVERIFY(*parseFigure(pngBytes(image).toStdString()).record.keyframes.back().configuration ==
                *run.record.keyframes.back().configuration);
    }

    void anotherEnginesRunGivesOnlyItsStoredLattices() {
        SavedRun run = editedRun();
        const Figure expected = latticeFigure(run, {200});
        run.record.streamVersion = currentStreamVersion + 1;
        QVERIFY(panelsOf(latticeFigure(run, {200}))[0].lattice == panelsOf(expected)[0].lattice);
        QVERIFY_THROWS_EXCEPTION(InputError, latticeFigure(run, {120}));
    }

    void theGrowthChartMarksEdits() {
        const Figure figure = figureOf(editedRun(), {{Subject::Growth}, {200}});
        const PlotData& plot = std::get<ChartFigure>(figure.content).plot;
        QVERIFY(
            (plot.marks == std::vector<PlotMark>{{50, 50, "plant green"}, {100, 100, "μ = −2.5"}}));
        QVERIFY(plot.curves[1].points[49].y() < 20 && plot.curves[1].points[50].y() >= 40);
    }

    void aGifEndsOnTheLastMoment() {
        const QTemporaryDir folder;
        const MovieOptions options{.to = 200, .frames = 7, .framesPerSecond = 3, .sitePixels = 10};
        saveMovie(editedRun(), options, {}, folder.filePath("run.gif").toStdString());
        QImageReader gif(folder.filePath("run.gif"));
        QCOMPARE(gif.imageCount(), 7);
        QVERIFY(readFile(gif.fileName().toStdString(), 1 << 20).find("seed 1") !=
                std::string::npos);
        QImage last;
        int milliseconds = 0;
        for (int frame = 0; frame < 7; ++frame) {
            last = gif.read();
            milliseconds += gif.nextImageDelay();
        }
        QCOMPARE(milliseconds, 2330);
        const QImage expected = lastMovieFrame(editedRun(), options, {});
        QCOMPARE(last.size(), expected.size());
        int green = 0;
        for (int y = 0; y < last.height(); ++y)
            for (int x = 0; x < last.width(); ++x)
                if (expected.pixelColor(x, y) == Theme{}.species[Species::B]) {
                    QCOMPARE(last.pixelColor(x, y), expected.pixelColor(x, y));
                    ++green;
                }
        QVERIFY(green > 1000);
    }

    void aCancelledMovieLeavesTheEarlierOne() {
        const QTemporaryDir folder;
        const std::filesystem::path gif = folder.filePath("run.gif").toStdString();
        const QDir frames(folder.filePath("frames"));
        MovieOptions options{.to = 200, .frames = 6, .sitePixels = 4};
        writeFile(gif, "earlier");
        saveMovie(editedRun(), options, {}, frames.filesystemPath());
        options.frames = 4;
        for (const std::filesystem::path& path : {gif, frames.filesystemPath()}) {
            const std::stop_source stop;
            const auto halfway = [stop = stop](double fraction) mutable {
                if (fraction > 0.5)
                    stop.request_stop();
            };
            QVERIFY_THROWS_EXCEPTION(
                Stopped, saveMovie(editedRun(), options, {}, path, {stop.get_token(), halfway}));
        }
        const auto everything = QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot;
        QCOMPARE(readFile(gif, 100), "earlier");
        QCOMPARE(QDir(folder.path()).entryList(everything).size(), 2);
        QCOMPARE(frames.entryList(everything).size(), 6);
        saveMovie(editedRun(), options, {}, frames.filesystemPath());
        QCOMPARE(frames.entryList(everything).size(), 4);
    }
};

DIMERLAB_TEST(FigureTest);

} // namespace dimerlab::ui

#include "figure_test.moc"
