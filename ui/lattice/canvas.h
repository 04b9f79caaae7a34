#pragma once

#include "ui/figures/lattice_image.h"

#include <QPainter>
#include <QWidget>

#include <functional>
#include <memory>

namespace dimerlab::ui {

enum class Renderer : std::uint8_t { OpenGL, Painter };

/// A picture laid over the lattice. No child widget can cover the OpenGL canvas, and it cannot
/// smooth lines, so labels come ready painted.
struct Sprite {
    QImage image;
    QPoint corner; ///< In the canvas's logical pixels.
};

struct Scene {
    std::shared_ptr<const LatticeFrame> lattice;
    LatticeLook look;
    double pixelsPerSite = 1; ///< Logical pixels.
    std::vector<Sprite> sprites;
};

/// Fills its widget with a scene. It takes no input.
class Canvas {
public:
    Canvas() = default;
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;
    virtual ~Canvas() = default;

    virtual QWidget& widget() = 0;

    std::function<void()> onFrameShown = [] {};

    void display(Scene scene) {
        scene_ = std::move(scene);
        requestFrame();
    }

    [[nodiscard]] int framesDrawn() const { return framesDrawn_; }

protected:
    virtual void requestFrame() = 0;
    void drawSprites(QPainter& painter) const {
        for (const Sprite& sprite : scene_.sprites)
            painter.drawImage(sprite.corner, sprite.image);
    }
    void countFrame() { ++framesDrawn_; }
    [[nodiscard]] const Scene& scene() const { return scene_; }

private:
    Scene scene_;
    int framesDrawn_ = 0;
};

/// Tries the view's shaders in a context of their own.
bool openGlWorks();

std::unique_ptr<Canvas> makeOpenGlCanvas(QWidget* parent);
std::unique_ptr<Canvas> makePainterCanvas(QWidget* parent);

} // namespace dimerlab::ui
