#include "core/model/crystal.h"
#include "tests/support/test_main.h"
#include "tests/ui/screen_picture.h"

#include <QTest>
#include <QWheelEvent>

namespace dimerlab::ui {

class LatticeViewTest : public QObject {
    Q_OBJECT

    static constexpr LatticeSize size{21, 20};
    static constexpr int scale = 20;

    /// A red nucleus across the corner, and one upright green dimer.
    static std::unique_ptr<LatticeView> shownView(Renderer renderer) {
        Configuration configuration{size, nucleus(size, Species::A, {0, 0}, 19)};
        configuration.dimers.push_back({{10, 12}, Species::B, Orientation::Vertical});
        auto view = std::make_unique<LatticeView>(renderer, Theme{});
        view->resize(size.width * scale + 2, size.height * scale + 2);
        view->display(std::make_shared<LatticeFrame>(configuration, Conditions{}));
        view->move(renderer == Renderer::OpenGL ? 0 : view->width() + 20, 0);
        view->show();
        return QTest::qWaitForWindowExposed(view.get()) ? std::move(view) : nullptr;
    }

    static QPoint pixelOf(double x, double y) {
        return {1 + qRound(x * scale), 1 + qRound((size.height - y) * scale)};
    }

    static int difference(const QColor& first, const QColor& second) {
        return std::max({std::abs(first.red() - second.red()),
                         std::abs(first.green() - second.green()),
                         std::abs(first.blue() - second.blue())});
    }

    static int difference(const QImage& first, const QImage& second) {
        int most = 0;
        for (int y = 0; y < first.height(); ++y)
            for (int x = 0; x < first.width(); ++x)
                most = std::max(most, difference(first.pixelColor(x, y), second.pixelColor(x, y)));
        return most;
    }

private slots:
    void bothRenderersLabelANucleusAndLeaveNoTrace() {
        const auto lattice = std::make_shared<LatticeFrame>(
            Configuration{size, nucleus(size, Species::A, {10, 8}, 30)}, Conditions{});
        for (const Renderer renderer : {Renderer::OpenGL, Renderer::Painter}) {
            const auto view = shownView(renderer);
            QVERIFY(view);
            view->display(lattice);
            const QImage plain = screenPicture(*view);
            view->setLabelling(true);
            const QImage labelled = screenPicture(*view);
            const QRect lowerHalf(0, plain.height() / 2, plain.width(), plain.height() / 2);
            QVERIFY(labelled != plain);
            QCOMPARE(labelled.copy(lowerHalf), plain.copy(lowerHalf));
            view->setLabelling(false);
            QCOMPARE(screenPicture(*view), plain);
        }
    }

    void drawsDominoes() {
        const Theme theme;
        for (const Renderer renderer : {Renderer::OpenGL, Renderer::Painter}) {
            const auto view = shownView(renderer);
            QCOMPARE(view->renderer(), renderer);
            const auto isDrawn = [&view](double x, double y, const QColor& colour) {
                const QPoint pixel = (pixelOf(x, y) - QPoint(1, 1)) * view->devicePixelRatioF();
                return difference(screenPicture(*view).pixelColor(pixel), colour) <= 1;
            };
            QVERIFY(isDrawn(0.5, 0.5, theme.species[Species::A]));
            QVERIFY(!isDrawn(10.5, 13, theme.species[Species::B]));
            QVERIFY(!isDrawn(10.5, 13, theme.card));
            view->setFading(false);
            QVERIFY(isDrawn(10.5, 13, theme.species[Species::B])); // No seam between its ends.
            QVERIFY(isDrawn(10, 13, theme.card));                  // The gap.
            QVERIFY(isDrawn(10.05, 13.95, theme.card));            // A rounded corner.
            QVERIFY(isDrawn(10.5, 7, theme.card));                 // y runs upward.
        }
    }

    void bothViewsLookTheSame() {
        const auto openGl = shownView(Renderer::OpenGL);
        const auto painter = shownView(Renderer::Painter);
        QVERIFY(difference(screenPicture(*openGl), screenPicture(*painter)) <= 3);
        for (LatticeView* view : {openGl.get(), painter.get()}) {
            view->centreLargestCluster();
            view->zoom(1.37);
        }
        QVERIFY(difference(screenPicture(*openGl), screenPicture(*painter)) <= 3);
    }

    void bothViewsDrawEveryGroundAndImpurities() {
        Configuration configuration{
            size, nucleus(size, Species::A, {10, 8}, 19), {{3, 3}, {3, 18}}};
        configuration.dimers.push_back({{10, 17}, Species::B, Orientation::Vertical});
        Conditions conditions;
        conditions.extensions.walls.shape = WallShape::Flat;
        conditions.extensions.transport = {MoveRange::Local, ReservoirPlace::Top};
        const auto lattice = std::make_shared<LatticeFrame>(configuration, conditions);
        for (int shade = 1; shade <= static_cast<int>(Ground::MostDepleted); ++shade)
            lattice->at({shade, 3}).setGround(static_cast<Ground>(shade));
        std::vector<QImage> pictures;
        for (const Renderer renderer : {Renderer::OpenGL, Renderer::Painter}) {
            const auto view = shownView(renderer);
            view->display(lattice);
            const QImage& picture = pictures.emplace_back(screenPicture(*view));
            const Theme theme;
            for (const auto& [site, colour] : {std::pair{Site{7, 0}, theme.wall},
                                               {{7, 17}, theme.reservoir},
                                               {{5, 3}, theme.depleted},
                                               {{3, 18}, theme.impurity}}) {
                const QPoint pixel =
                    pixelOf(site.x + 0.5, site.y + 0.5) * view->devicePixelRatioF();
                QVERIFY(difference(picture.pixelColor(pixel), colour) <= 1);
            }
        }
        QVERIFY(difference(pictures.front(), pictures.back()) <= 3);
    }

    void survivesAMoveToAnotherWindow() {
        QWidget otherWindow;
        const auto view = shownView(Renderer::OpenGL);
        const QImage before = screenPicture(*view);
        otherWindow.resize(view->size());
        view->setParent(&otherWindow);
        view->move(0, 0);
        otherWindow.show();
        QVERIFY(QTest::qWaitForWindowExposed(&otherWindow));
        QCOMPARE(difference(screenPicture(*view), before), 0);
    }

    void hoverNamesTheDimer() {
        const auto view = shownView(Renderer::Painter);
        const auto* inspector = view->findChild<QLabel*>("inspector");
        QTest::mouseMove(view->windowHandle(), pixelOf(10.5, 13.5));
        QCOMPARE(inspector->text(), "Green · 0 bonds · cluster of 1");
        QTest::mouseMove(view->windowHandle(), pixelOf(0.5, 0.5));
        QCOMPARE(inspector->text(), "Red · 6 bonds · cluster of 19");
        QVERIFY(inspector->isVisible());
        QTest::mouseMove(view->windowHandle(), pixelOf(10.5, 7));
        QVERIFY(!inspector->isVisible());
    }

    void zoomsToTheCursorShiftsAndFits() {
        const auto view = shownView(Renderer::Painter);
        const Camera& camera = view->camera();
        const QPoint cursor = pixelOf(4.5, 15.5);
        QWheelEvent wheel(cursor, cursor, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(view.get(), &wheel);
        QVERIFY(camera.pixelsPerSite() > 1.5 * scale);
        QCOMPARE(camera.placeAt(cursor), QPointF(4.5, 15.5));

        view->fit();
        QTest::mousePress(view->windowHandle(), Qt::LeftButton, {}, pixelOf(0.5, 0.5));
        QTest::mouseMove(view->windowHandle(), pixelOf(5.5, 3.5));
        QTest::mouseRelease(view->windowHandle(), Qt::LeftButton, {}, pixelOf(5.5, 3.5));
        QVERIFY((camera.siteAt(pixelOf(4.5, 2.5)) == Site{20, 19}));

        view->centreLargestCluster();
        const QPointF fromCorner(std::remainder(camera.centre().x(), size.width),
                                 std::remainder(camera.centre().y(), size.height));
        QVERIFY(fromCorner.manhattanLength() < 2.5);
    }
};

DIMERLAB_TEST(LatticeViewTest);

} // namespace dimerlab::ui

#include "lattice_view_test.moc"
