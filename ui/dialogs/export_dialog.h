#pragma once

#include "ui/dialogs/export_preview.h"
#include "ui/dialogs/work_dialog.h"
#include "ui/figures/chart_sampler.h"

#include <QTimer>

namespace dimerlab::ui {

/// Figures and movies, with a preview. It draws on a thread of its own, and stays open until the
/// file is written, so that a failure costs none of the choices.
class ExportDialog : public WorkDialog {
    Q_OBJECT

public:
    /// The settings must outlive the dialog.
    ExportDialog(ExportSource source, QSettings& settings, QWidget* parent);

signals:
    void warned(const QString& message);
    void saved(const QString& path);

private:
    /// Runs on the other thread, and returns what is then to be done on this one.
    using Work = std::function<std::function<void()>(const ExportChoice&, const Watcher&)>;

    QLayout* makeFileRow();
    /// Absolute, and with the format's extension.
    [[nodiscard]] QString path() const;
    void followForm();
    void browse();
    bool mayReplace();
    void preview();
    void copy();

    /// Asks before it replaces a file.
    void start() override;
    void refresh() override;
    /// Stops the task's work before it. Throws InputError for a bad choice.
    void draw(BackgroundTask& task, Work work);

    const ExportSource source_;
    QSettings& settings_;
    ExportForm* form_;
    PreviewPane* pane_ = new PreviewPane;
    QLabel* note_ = plainLabel({}, "note");
    QWidget* fileRow_ = new QWidget;
    QLineEdit* path_ = new QLineEdit;
    QPushButton* copy_;
    QString suggestedName_;
    QString extension_;
    double share_ = 0;
    QTimer previewDelay_;
    ChartSampler sampler_; ///< For typed values, of which the window knows nothing.
    BackgroundTask previewing_;
    BackgroundTask exporting_;
};

} // namespace dimerlab::ui
