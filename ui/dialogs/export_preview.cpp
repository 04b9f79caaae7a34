#include "ui/dialogs/export_preview.h"

#include "ui/figures/figure_file.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

constexpr QMargins previewMargins(10, 10, 10, 10);

QString pixelsLabel(QSize pixels) {
    return QString("%1 × %2 pixels").arg(pixels.width()).arg(pixels.height());
}

QBrush chequers() {
    constexpr int side = 8;
    QImage tile(2 * side, 2 * side, QImage::Format_RGB32);
    tile.fill(Qt::white);
    QPainter painter(&tile);
    for (const int corner : {0, side})
        painter.fillRect(corner, corner, side, side, QColor(0xE4, 0xE4, 0xE4));
    painter.end();
    return tile;
}

} // namespace

Preview makePreview(const ExportSource& source, const ExportChoice& choice,
                    const QString& extension, QSize room, const Watcher& watcher) {
    const auto fitted = [room](const QImage& image) {
        return image.scaled(room, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    };
    if (choice.movie) {
        const QImage frame = lastMovieFrame(source.run, *choice.movie, choice.style, watcher);
        const double seconds = 1.0 * choice.movie->frames / choice.movie->framesPerSecond;
        return {fitted(frame), "The last frame · " + pixelsLabel(frame.size()) + " · " +
                                   numberLabel(seconds, 1) + " s"};
    }
    const std::vector<double>& times = choice.plan.times;
    const Figure figure =
        figureOf(source.run,
                 extension == ".xyz" ? FigurePlan{.times = {std::ranges::max(times)}} : choice.plan,
                 watcher);
    const sheet::Drawing drawing = layOut(figure, choice.style);
    const double width = choice.style.widthMm;
    QString size =
        numberLabel(width, 1) + " × " +
        numberLabel(width * drawing.size.height() / drawing.size.width(), 1) + " mm · " +
        (extension == ".png" ? pixelsLabel(pixelSize(drawing, choice.style)) : "vectors");
    if (extension == ".csv")
        size = "Only the numbers are saved";
    else if (extension == ".xyz")
        size = (times.size() == 1 ? "This frame"
                                  : QString("The last of %1 frames").arg(times.size())) +
               " · each dimer's place, colour, orientation and cluster size";
    else if (!choice.plan.tablesBeside({}).empty())
        size += " · each chart's numbers go into a CSV beside it";

    if (choice.stillSampling)
        size += "\nThe curves were still being sampled. Export again later for smaller errors.";
    // Drawn larger than it is shown, so that a strip's small dimers keep their outlines.
    const QSize pixels = (drawing.size.scaled(room, Qt::KeepAspectRatio) * 3).toSize();
    const double scale = pixels.width() / drawing.size.width();
    return {fitted(rasterise(drawing, pixels.expandedTo({1, 1}), scale, choice.style.transparent)),
            size};
}

PreviewPane::PreviewPane() {
    setObjectName("preview");
    setAccessibleName("Preview");
    setMinimumSize(320, 200);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void PreviewPane::display(const QImage& image) {
    image_ = image;
    update();
}

QSize PreviewPane::room() const {
    constexpr QSize largest(2400, 1600);
    return (size().shrunkBy(previewMargins) * devicePixelRatioF()).boundedTo(largest);
}

void PreviewPane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(128, 132, 140, 70));
    painter.drawRoundedRect(rect(), 6, 6);
    if (image_.isNull())
        return;
    const QSize shown = image_.size().scaled(size().shrunkBy(previewMargins), Qt::KeepAspectRatio);
    const QRect paper({(width() - shown.width()) / 2, (height() - shown.height()) / 2}, shown);
    painter.fillRect(paper, chequers());
    painter.drawImage(paper, image_);
}

void PreviewPane::resizeEvent(QResizeEvent* /*event*/) {
    emit resized();
}

} // namespace dimerlab::ui
