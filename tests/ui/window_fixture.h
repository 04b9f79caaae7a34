#pragma once

#include "ui/charts/plot.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/window/main_window.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QTemporaryDir>
#include <QTest>

namespace dimerlab::ui {

/// The real window, paused on the tuned conditions, with settings of its own and refining off.
class WindowFixture {
protected:
    void setUp() {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        folder_ = std::make_unique<QTemporaryDir>();
        settings_ = std::make_unique<QSettings>(folder_->filePath("ui.ini"), QSettings::IniFormat);
        settings_->setValue("study/refine", false);
    }

    void tearDown() {
        window_.reset();
        session_.reset();
        settings_.reset();
    }

    void open(Renderer renderer = Renderer::Painter,
              const Preset& preset = {"test", "Test", "", {}}) {
        window_.reset();
        session_ = std::make_unique<Session>(preset);
        window_ = std::make_unique<MainWindow>(*session_, *settings_, renderer);
        window_->show();
        window_->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        settle();
    }

    void settle() { QTRY_VERIFY_WITH_TIMEOUT(session_->upToDate(), 60'000); }

    void advance(std::uint64_t timeUnits) {
        session_->step(timeUnits * session_->parameters().size.movesPerTimeUnit());
        settle();
    }

    template <class Widget>
    Widget* part(const QString& owner) {
        return window_->findChild<QWidget*>(owner)->findChild<Widget*>();
    }

    void type(const QString& key, const QString& text) {
        auto* field = part<QLineEdit>(key);
        field->selectAll();
        field->insert(text);
        QTest::keyClick(field, Qt::Key_Return);
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window_.get(), key, modifiers);
        settle();
    }

    const PlotData& chart(const QString& dock) { return part<Plot>(dock)->plotted(); }
    bool hasPoints(const QString& dock, Species species) {
        return std::ranges::any_of(chart(dock).curves, [species](const Curve& curve) {
            return curve.species == species && !curve.points.empty();
        });
    }
    [[nodiscard]] const Snapshot& shown() const { return *session_->snapshot(); }
    QLabel& error() { return *window_->findChild<QLabel*>("error"); }

    void trigger(const QString& action) { window_->findChild<QAction*>(action)->trigger(); }

    /// Answers the export dialog that is open, or about to be.
    void exportTo(const QString& path) {
        QTRY_VERIFY(window_->findChild<ExportDialog*>() != nullptr);
        auto* dialog = window_->findChild<ExportDialog*>();
        dialog->findChild<QLineEdit*>("path")->setText(path);
        QTest::keyClick(dialog, Qt::Key_Return);
        QTRY_VERIFY(window_->findChild<ExportDialog*>() == nullptr);
    }

    /// Answers the file dialog that is open, or about to be.
    void chooseFile(const QString& path) {
        QTRY_VERIFY(window_->findChild<QFileDialog*>() != nullptr);
        auto* dialog = window_->findChild<QFileDialog*>();
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        static_cast<QDialog*>(dialog)->accept();
        QTRY_VERIFY(window_->findChild<QFileDialog*>() == nullptr);
    }

    static constexpr int patience = 120'000; ///< Milliseconds, for sampling on a busy machine.

    std::unique_ptr<QTemporaryDir> folder_;
    std::unique_ptr<QSettings> settings_;
    std::unique_ptr<Session> session_;
    std::unique_ptr<MainWindow> window_;
};

} // namespace dimerlab::ui
