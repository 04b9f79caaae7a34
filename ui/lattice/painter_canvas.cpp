#include "ui/lattice/canvas.h"

#include <QPainter>

namespace dimerlab::ui {
namespace {

class PainterCanvas : public QWidget, public Canvas {
public:
    explicit PainterCanvas(QWidget* parent) : QWidget(parent) {
        setAttribute(Qt::WA_OpaquePaintEvent);
    }

    QWidget& widget() override { return *this; }

protected:
    void requestFrame() override { update(); }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (!scene().lattice) {
            painter.fillRect(rect(), scene().look.theme.card);
            return;
        }
        countFrame();
        const double ratio = devicePixelRatioF();
        QImage image = latticeImage(*scene().lattice, scene().look, size() * ratio,
                                    scene().pixelsPerSite * ratio);
        image.setDevicePixelRatio(ratio);
        painter.drawImage(0, 0, image);
        drawSprites(painter);
        onFrameShown();
    }
};

} // namespace

std::unique_ptr<Canvas> makePainterCanvas(QWidget* parent) {
    return std::make_unique<PainterCanvas>(parent);
}

} // namespace dimerlab::ui
