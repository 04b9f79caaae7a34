#include "core/io/files.h"
#include "core/model/favoured_crystal.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/widgets/bond_picture.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QScrollArea>
#include <QScrollBar>

namespace dimerlab::ui {

class ExtensionsDockTest : public QObject, WindowFixture {
    Q_OBJECT

    static Preset presetWith(const std::vector<Setting>& settings) {
        return {"test", "Test", "", withSettings({{}, {40, 40}}, settings)};
    }

    QWidget& named(const QString& name) { return *window_->findChild<QWidget*>(name); }
    LatticeView& view() { return *window_->findChild<LatticeView*>(); }
    [[nodiscard]] const Extensions& extensions() const {
        return shown().parameters.conditions.extensions;
    }

    QAbstractButton& button(const QString& row, const QString& word) {
        return *named(row).findChild<QAbstractButton*>(word);
    }

    void choose(const QString& row, const QString& word) {
        QVERIFY(button(row, word).isVisible());
        button(row, word).click();
        settle();
    }

    void typeFace(const QString& key, const QString& text) {
        auto* field = window_->findChild<QLineEdit*>(key);
        field->selectAll();
        field->insert(text);
        QTest::keyClick(field, Qt::Key_Return);
        settle();
    }

    /// In one jump, as a quick hand does.
    void drag(Site from, Site to) {
        const auto pixel = [this](Site site) {
            return view().mapTo(window_.get(),
                                view().camera().pixelAt({site.x + 0.5, site.y + 0.5}).toPoint());
        };
        QTest::mousePress(window_->windowHandle(), Qt::LeftButton, {}, pixel(from));
        QTest::mouseMove(window_->windowHandle(), pixel(to));
        QTest::mouseRelease(window_->windowHandle(), Qt::LeftButton, {}, pixel(to));
        settle();
    }

    int sitesOf(Ground ground) {
        return static_cast<int>(
            std::ranges::count(shown().lattice.sites, ground, &SiteCover::ground));
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void onlyALessonOrTheUserOpensIt() {
        open(Renderer::Painter, presetWith({}));
        QVERIFY(!named("extensions").isVisible() && !named("key").isVisible());
        Preset lesson = presetWith({});
        lesson.show.extension = ParameterGroup::Interactions;
        session_->load(lesson);
        QTRY_VERIFY(!named("faces").visibleRegion().isEmpty());
        session_->load(presetWith({{Parameter::ImpurityDensity, "0.05"}}));
        QVERIFY(named("impurity_density").isVisible() && !named("faces").isVisible());
        session_->load(presetWith({}));
        QVERIFY(!named("extensions").isVisible());

        press(Qt::Key_X);
        session_->load(presetWith({}));
        QVERIFY(named("extensions").isVisible());
        for (const ParameterSpec& declared : parameterSpecs())
            if (declared.group != ParameterGroup::Basic && declared.id != Parameter::WallSites)
                QVERIFY2(named("extensions").findChild<QWidget*>(declared.key.data()),
                         declared.key.data());
        QVERIFY(window_->close());
        open(Renderer::Painter, presetWith({}));
        QVERIFY(named("extensions").isVisible());

        press(Qt::Key_X);
        session_->load(lesson);
        QVERIFY(window_->close());
        open(Renderer::Painter, presetWith({}));
        QVERIFY(!named("extensions").isVisible());
    }

    void aStrokeIsOneEditThatUndoTheTimelineAndFilesKeep() {
        open(Renderer::Painter, presetWith({}));
        advance(50);
        press(Qt::Key_6);
        QVERIFY(button("wall_brush", "paint").isChecked());
        drag({5, 20}, {30, 20});
        QVERIFY((extensions().walls.painted == std::vector<Patch>{{{4, 19}, {31, 21}}}));
        QCOMPARE(shown().record.edits.size(), 1U);
        QCOMPARE(named("key").accessibleDescription(), "wall");
        advance(50);
        choose("wall_brush", "erase");
        drag({10, 10}, {10, 30});
        QCOMPARE(sitesOf(Ground::Wall), 25 * 3);
        drag({10, 5}, {30, 5}); // There is no wall to erase.
        QCOMPARE(shown().record.edits.size(), 2U);
        press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(sitesOf(Ground::Wall), 28 * 3);
        press(Qt::Key_Y, Qt::ControlModifier);
        advance(50);

        const LatticeFrame end = shown().lattice;
        const QString path = folder_->filePath("walls.json");
        writeFile(path.toStdString(), savedRunText(savedRunOf(shown())));
        session_->load(presetWith({}));
        QVERIFY(session_->open(path));
        settle();
        QVERIFY(shown().lattice == end);
        for (const auto& [time, walls] : {std::pair{25, 0}, {75, 28 * 3}, {125, 25 * 3}}) {
            session_->seek(time * end.size.movesPerTimeUnit());
            settle();
            QCOMPARE(sitesOf(Ground::Wall), walls);
        }
    }

    void anImpossibleSetUpIsRefusedAndCanBeMended() {
        open(Renderer::Painter, presetWith({{Parameter::Size, "12"}}));
        advance(20);
        const LatticeFrame before = shown().lattice;
        press(Qt::Key_X);
        choose("walls", "pore");
        QVERIFY(error().isVisible() && error().text().contains("room for 11 by 9"));
        QVERIFY(button("walls", "none").isChecked() && !button("walls", "pore").isChecked());
        choose("pages", "Transport");
        choose("system", "closed");
        QVERIFY(error().text().contains("only 72 fit"));
        QVERIFY(shown().lattice == before && shown().record.edits.empty());

        QVERIFY(named("dimers_a").isVisible());
        type("dimers_a", "30");
        type("dimers_b", "6");
        choose("system", "closed");
        QVERIFY(!error().isVisible() && !named("mu").isEnabled());
        QCOMPARE(shown().lattice.coverage[Species::A], 60.0 / 144);
        type("size", "6");
        QVERIFY(error().text().contains("only 18 fit"));
        session_->paintWalls(Stroke::Paint, {{{0, 0}, {11, 11}}});
        QVERIFY(error().text().contains("no dimer fits"));
        QVERIFY(session_->parameters() == shown().parameters);
    }

    void transportAndImpuritiesReachTheLatticeAndItsKey() {
        open(Renderer::Painter, presetWith({}));
        press(Qt::Key_X);
        choose("pages", "Impurities");
        type("impurity_density", "0,05");
        choose("pages", "Transport");
        QVERIFY(!named("reservoir").isVisible());
        choose("transport", "local");
        choose("reservoir", "top");
        choose("depletion", "green");
        QCOMPARE(std::ranges::count_if(shown().lattice.sites, &SiteCover::hasImpurity), 80);
        QCOMPARE(sitesOf(Ground::Reservoir), 5 * 40);
        QCOMPARE(named("key").accessibleDescription(),
                 "impurity, reservoir, green depletion: averaging…");
        advance(30'000);
        QVERIFY(named("key").accessibleDescription().endsWith("green depleted by 10 to 50%"));
        session_->restart();
        settle();
        QVERIFY(named("key").accessibleDescription().endsWith("averaging…"));

        for (QAbstractButton* reset : named("extensions").findChildren<QAbstractButton*>())
            if (reset->isVisible() && reset->text().contains("paper"))
                reset->click();
        settle();
        QVERIFY(extensions().transport == Transport{} && extensions().impurities.any());
    }

    void theTableDecidesTheCrystalOrSaysThatThereIsNone() {
        Preset lesson = presetWith({});
        lesson.nuclei = {{Species::A, {20, 20}, 30}};
        lesson.show.extension = ParameterGroup::Interactions;
        open(Renderer::Painter, lesson);
        const QWidget& picture = *named("extensions").findChild<QWidget*>("bond_picture");
        QVERIFY(picture.accessibleDescription().contains("bricks, −3.06 a dimer"));
        typeFace("face_a_bb", "0");
        typeFace("face_a_cc", "0");
        QVERIFY(picture.accessibleDescription().contains("no crystal: its bonds make only chains"));
        session_->touch(edit::Plant{Species::A, {5, 5}, 20});
        QVERIFY(error().text().startsWith("Nothing was planted: red has no crystal"));
        press(Qt::Key_R);
        QVERIFY(error().isVisible() && error().text().contains("nucleus is left out"));
        QCOMPARE(shown().lattice.largest[Species::A], 0);

        typeFace("face_a_bc", "−1,5");
        QVERIFY(picture.accessibleDescription().contains("stacks, −4.02 a dimer"));
        session_->touch(edit::Plant{Species::A, {5, 5}, 20});
        settle();
        QCOMPARE(shown().lattice.largest[Species::A], 20);
        for (const char* key : {"face_a_bb", "face_a_cc", "face_a_bc"})
            typeFace(key, "");
        QVERIFY(!extensions().any());
    }

    void theBondsDrawnAreThoseOfTheFavouredCrystal() {
        const Conditions conditions =
            presetWith({{Parameter::FaceAab, "-2"}, {Parameter::FaceAca, "-2"}})
                .parameters.conditions;
        const Lattice tile(favouredCrystal(conditions, Species::A).tile);
        std::vector<Offset> partners;
        tile.forEachBond(tile.dimers(Species::A).front(), ContactTable(conditions),
                         [&partners](const Dimer&, Offset step) { partners.push_back(step); });
        QVERIFY(!std::ranges::is_permutation(partners, bondPartners(Species::A, {})));
        QVERIFY(std::ranges::is_permutation(bondsToDraw(Species::A, conditions), partners, {},
                                            &DrawnBond::partner));
    }

    void theChartsSampleTheExtensionsOrSayWhyNot() {
        const Parameters walled =
            presetWith(
                {{Parameter::Size, "120"}, {Parameter::Walls, "box"}, {Parameter::ContactAB, "-1"}})
                .parameters;
        QVERIFY(equilibriumParameters(walled) == walled);
        QVERIFY(equilibriumParameters(presetWith({{Parameter::Transport, "local"}}).parameters) ==
                equilibriumParameters(presetWith({}).parameters));

        settings_->setValue("study/refine", true);
        open(Renderer::Painter, presetWith({{Parameter::System, "closed"}}));
        QTRY_VERIFY_WITH_TIMEOUT(chart("free_energy").whenEmpty.contains("closed"), patience);
        QVERIFY(named("regime").property("text").toString().contains("closed"));
    }

    void everyPresetIsInTheMenuAndFitsASmallScreen() {
        open();
        window_->resize(1280, 680);
        QTRY_VERIFY(window_->centralWidget()->geometry().bottom() < 680);
        trigger("Reset Layout");
        auto* menu = window_->findChild<QComboBox*>("preset");
        for (const Preset& preset : builtInPresets()) {
            menu->setCurrentText(QString::fromStdString(preset.title));
            emit menu->activated(menu->currentIndex());
            QVERIFY(session_->preset() == preset);
            const QScrollBar* bar = part<QScrollArea>("lesson")->verticalScrollBar();
            QCoreApplication::processEvents();
            QTRY_VERIFY2(bar->maximum() == 0, preset.name.c_str());
        }
        QVERIFY(menu->count() <= menu->maxVisibleItems());
    }
};

DIMERLAB_TEST(ExtensionsDockTest);

} // namespace dimerlab::ui

#include "extensions_dock_test.moc"
