#pragma once

#include "ui/lattice/camera.h"
#include "ui/lattice/canvas.h"

#include <QLabel>

#include <optional>

namespace dimerlab::ui {

/// The lattice under the mouse: the wheel zooms, a drag pans, and hovering inspects a dimer.
class LatticeView : public QWidget {
    Q_OBJECT

public:
    /// Takes the painter if OpenGL is wanted but does not work.
    LatticeView(Renderer wanted, const Theme& theme, QWidget* parent = nullptr);

    [[nodiscard]] Renderer renderer() const { return renderer_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] const LatticeLook& look() const { return scene_.look; }
    [[nodiscard]] int framesDrawn() const { return canvas_->framesDrawn(); }

    void display(std::shared_ptr<const LatticeFrame> lattice);
    void setFading(bool fade);
    void zoom(double factor);
    void fit();
    void centreLargestCluster();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void redraw();
    void inspect();

    Renderer renderer_;
    Camera camera_;
    Scene scene_;
    std::unique_ptr<Canvas> canvas_;
    QLabel* inspector_; ///< A window of its own, since no child widget can cover the canvas.
    std::optional<QPointF> pointer_;
    bool dragging_ = false;
};

} // namespace dimerlab::ui
