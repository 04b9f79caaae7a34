#include "core/io/preset.h"
#include "core/live/live_depletion.h"
#include "core/live/live_run.h"
#include "tests/support/test_main.h"
#include "tests/ui/run_figures.h"
#include "ui/figures/captions.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/lattice_image.h"
#include "ui/figures/movie.h"

#include <QPainter>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTest>

namespace dimerlab::ui {

class ExtensionFigureTest : public QObject {
    Q_OBJECT

    static SavedRun furnishedRun() {
        const Parameters parameters =
            withSettings({{}, {30, 30}}, {{Parameter::Walls, "pore"},
                                          {Parameter::WallEnergyB, "-0.5"},
                                          {Parameter::ImpurityDensity, "0.03"},
                                          {Parameter::Transport, "local"},
                                          {Parameter::Reservoir, "top"}});
        return {RecordedRun(parameters).record(), ""};
    }

    static const Moment& momentOf(const Figure& figure) {
        return std::get<LatticeFigure>(figure.content).panels.back();
    }

    /// Over the solution outside the reservoir, in percent.
    static double meanDepletion(const LatticeFrame& lattice) {
        double shades = 0;
        int sites = 0;
        for (const SiteCover& cover : lattice.sites)
            if (cover.ground() <= Ground::MostDepleted && !cover.hasDimer()) {
                shades += static_cast<int>(cover.ground());
                ++sites;
            }
        return depletionPercentPerShade * shades / sites;
    }

private slots:
    void pixelsAndShapesShowWallsImpuritiesAndTheReservoir() {
        const Figure figure = latticeFigure(furnishedRun(), {300});
        const FigureStyle bare{.dpi = 150, .legend = false, .time = false, .conditions = false};
        const QImage png = figureImage(figure, bare);
        QImage svg(png.size(), QImage::Format_RGB32);
        QPainter painter(&svg);
        QSvgRenderer(figureBytes(figure, bare, FigureFormat::Svg)).render(&painter);

        const double edge = sheet::margin * png.width() / sheet::widthOf(bare);
        const double side = (png.width() - 2 * edge) / 30;
        const LatticeFrame& lattice = momentOf(figure).lattice;
        const Theme theme;
        QSet<QRgb> seen;
        for (int index = 0; index < lattice.size.sites(); ++index) {
            const Site site = lattice.size.site(index);
            const SiteCover& cover = lattice.at(site);
            if (cover.hasDimer())
                continue;
            const QRgb wanted =
                (cover.hasImpurity() ? theme.impurity : LatticeLook{}.groundColour(cover.ground()))
                    .rgb();
            const QPoint pixel(qRound(edge + (site.x + 0.5) * side),
                               qRound(edge + (29.5 - site.y) * side));
            QCOMPARE(png.pixel(pixel), wanted);
            QCOMPARE(svg.pixel(pixel), wanted);
            seen << wanted;
        }
        QCOMPARE(seen, (QSet{theme.card.rgb(), theme.wall.rgb(), theme.impurity.rgb(),
                             theme.reservoir.rgb()}));
    }

    void theKeyAndCaptionNameOnlyWhatIsInUse() {
        const Figure figure = latticeFigure(furnishedRun(), {0});
        const QByteArray svg = figureBytes(figure, {}, FigureFormat::Svg);
        const QByteArray plain = figureBytes(
            latticeFigure({RecordedRun(Parameters{}).record(), ""}, {0}), {}, FigureFormat::Svg);
        for (const char* word : {">wall<", ">impurity<", ">reservoir<"})
            QVERIFY2(svg.contains(word) && !plain.contains(word), word);
        for (const char* phrase : {"pore width 12", "green on a wall −0.5", "static impurities",
                                   "local transport", "top reservoir"})
            QVERIFY2(figureDescription(figure).contains(phrase), phrase);
        QVERIFY(!figureDescription(figure).contains("red on a wall"));
    }

    void aGifKeepsTheirColours() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("pore.gif");
        saveMovie(furnishedRun(), {.to = 10, .frames = 2, .sitePixels = 8}, {}, path.toStdString(),
                  {});
        const QImage frame(path);
        QSet<QRgb> colours;
        for (int y = 0; y < frame.height(); ++y)
            for (int x = 0; x < frame.width(); ++x)
                colours << frame.pixel(x, y);
        const Theme theme;
        QVERIFY(colours.contains({theme.wall.rgb(), theme.impurity.rgb(), theme.reservoir.rgb()}));
    }

    void aKnownDeficitGetsItsShadeAndOnlyInItsOwnSolute() {
        const Parameters parameters = withSettings(
            {{}, {64, 64}}, {{Parameter::Transport, "local"}, {Parameter::Reservoir, "top"}});
        const DepletionMemory memory(parameters, Species::A);
        SolutionHistory history;
        RandomStream random(streamKey(1, "deficit"));
        LatticeFrame lattice({parameters.size, {}}, parameters.conditions);
        // Red lacks 35% in the lower half. The noise is near 1%, a fifth of the way to another
        // shade.
        for (int reading = 0; reading < 256; ++reading) {
            Configuration solution{parameters.size, {}};
            for (int y = 0; y < 64; ++y)
                for (int x = 0; x < 64; x += 4) {
                    const Species species = y % 2 == 0 ? Species::A : Species::B;
                    if (random.below(100) < (species == Species::A && y < 32 ? 52 : 80))
                        solution.dimers.push_back({{x, y}, species});
                }
            lattice = {solution, parameters.conditions};
            history.read(lattice, reading * memory.step);
        }
        const auto shadeAt = [&](Species species, Site site) {
            const DepletionMap map = history.map(lattice, memory.span, species, memory);
            return static_cast<int>(map.shades.at(lattice.size.index(site)));
        };
        QCOMPARE(shadeAt(Species::A, {20, 16}), 3);
        QCOMPARE(shadeAt(Species::A, {20, 48}), 0);
        QCOMPARE(shadeAt(Species::B, {20, 16}), 0);
    }

    void aThinButEvenSolutionIsNotShaded() {
        const Parameters parameters =
            withSettings({{}, {64, 64}}, {{Parameter::Transport, "local"}});
        const DepletionMemory memory(parameters, Species::A);
        SolutionHistory history;
        RandomStream random(streamKey(1, "even"));
        LatticeFrame lattice({parameters.size, {}}, parameters.conditions);
        // So few dimers leave a noise of about one shade.
        for (int reading = 0; reading < 32; ++reading) {
            Configuration solution{parameters.size, {}};
            for (int place = 0; place < 64 * 16; ++place)
                if (random.below(100) == 0)
                    solution.dimers.push_back({{place % 16 * 4, place / 16}});
            lattice = {solution, parameters.conditions};
            history.read(lattice, reading * memory.step);
        }
        const DepletionMap map = history.map(lattice, 32 * memory.step, Species::A, memory);
        QVERIFY(std::ranges::count(map.shades, Ground::Plain) > parameters.size.sites() * 98 / 100);
    }

    void theWindowAndAFigureSeeTheSameSolution() {
        // It starts empty, and diffusion from the top takes far longer than this to fill it.
        constexpr int time = 25'000;
        LiveRun run(withSettings({{}, {48, 48}}, {{Parameter::Transport, "local"},
                                                  {Parameter::Reservoir, "top"},
                                                  {Parameter::Walls, "flat"}}));
        run.advance(time * run.size().movesPerTimeUnit());
        const Snapshot snapshot = run.snapshot();
        LatticeFrame inWindow = snapshot.lattice;
        LiveDepletion().mapAt(snapshot, Species::A).shade(inWindow);
        const Figure figure = latticeFigure({snapshot.record, ""}, {time}, Species::A);
        QCOMPARE(inWindow.at({24, 5}).ground(), Ground::MostDepleted);
        QCOMPARE(inWindow.at({24, 45}).ground(), Ground::Reservoir);
        QVERIFY(std::abs(meanDepletion(inWindow) - meanDepletion(momentOf(figure).lattice)) <
                depletionPercentPerShade);
    }
};

DIMERLAB_TEST(ExtensionFigureTest);

} // namespace dimerlab::ui

#include "extension_figure_test.moc"
