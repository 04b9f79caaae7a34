#pragma once

#include "ui/dialogs/export_form.h"

namespace dimerlab::ui {

/// A picture of what will be exported, and its size in words.
struct Preview {
    QImage image;
    QString size;
};

/// Fits the room, in device pixels. Can run on any thread, and throws what the export would.
Preview makePreview(const ExportSource& source, const ExportChoice& choice,
                    const QString& extension, QSize room, const Watcher& watcher);

/// Shows a preview on a chequered ground.
class PreviewPane : public QWidget {
    Q_OBJECT

public:
    PreviewPane();

    [[nodiscard]] const QImage& image() const { return image_; }
    void display(const QImage& image);
    [[nodiscard]] QSize room() const;

signals:
    void resized();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QImage image_;
};

} // namespace dimerlab::ui
