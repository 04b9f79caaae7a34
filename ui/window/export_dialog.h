#pragma once

#include "ui/window/export_preview.h"

#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QThreadPool>
#include <QTimer>

namespace dimerlab::ui {

/// Figures and movies, with a preview. It draws on a thread of its own, and stays open until the
/// file is written, so that a failure costs none of the choices.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// The settings must outlive the dialog.
    ExportDialog(ExportSource source, QSettings& settings, QWidget* parent);
    ~ExportDialog() override;

    /// Starts the export. Asks before it replaces a file.
    void accept() override;
    /// Stops an export, or else closes.
    void reject() override;

signals:
    void saved(const QString& path);

private:
    enum class Activity : std::uint8_t { Previewing, Exporting };
    /// Runs on the other thread, and returns what is then to be done on this one.
    using Work = std::function<std::function<void()>(const ExportChoice&, const ExportControl&)>;

    QLayout* makeFileRow();
    QLayout* makeButtonRow();
    /// Absolute, and with the format's extension.
    [[nodiscard]] QString path() const;
    void followForm();
    void browse();
    bool mayReplace();
    void preview();
    void copy();

    /// Stops the work before it.
    void start(Activity activity, Work work);
    void finish();

    const ExportSource source_;
    QSettings& settings_;
    ExportForm* form_;
    PreviewPane* pane_ = new PreviewPane;
    QLabel* note_;
    QLabel* failure_;
    QWidget* fileRow_ = new QWidget;
    QLineEdit* path_ = new QLineEdit;
    QProgressBar* progress_ = new QProgressBar;
    QPushButton* copy_ = new QPushButton("&Copy");
    QPushButton* confirm_ = new QPushButton("&Export");
    QString suggestedName_;
    QString extension_;
    bool exporting_ = false;
    int serial_ = 0; ///< Of the newest work.
    QTimer previewDelay_;
    QTimer progressDelay_; ///< A quick preview shows no bar.
    std::stop_source stop_;
    QThreadPool thread_;
};

} // namespace dimerlab::ui
