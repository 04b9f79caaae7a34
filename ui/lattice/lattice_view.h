#pragma once

#include "core/run/growth_history.h"
#include "ui/lattice/sprites.h"
#include "ui/lattice/wall_stroke.h"

#include <QLabel>
#include <QSpinBox>

namespace dimerlab::ui {

/// The lattice under the mouse: the wheel zooms, a drag pans, and hovering inspects a dimer.
/// With a brush, the left button plants, erases or paints walls instead.
class LatticeView : public QWidget {
    Q_OBJECT

public:
    /// Takes the painter if OpenGL is wanted but does not work.
    LatticeView(Renderer wanted, const Theme& theme, QWidget* parent = nullptr);

    [[nodiscard]] Renderer renderer() const { return renderer_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] const LatticeLook& look() const { return scene_.look; }
    [[nodiscard]] const Brush& brush() const { return brush_; }
    [[nodiscard]] int framesDrawn() const { return canvas_->framesDrawn(); }

    void display(std::shared_ptr<const LatticeFrame> lattice);
    void setFading(bool fade);
    void setLabelling(bool label);
    /// Numbers on the crystallites take the place of the labels.
    void setNumbering(bool number);
    [[nodiscard]] bool numbering() const { return numbering_; }
    void setCriticalSizes(const CriticalSizes& sizes);
    void setBrush(const Brush& brush);
    /// Keeps the brush's sizes, and takes the keyboard.
    void setTool(Tool tool);
    /// A field for one of the brush's sizes. It hands the keyboard back when it is done.
    QSpinBox* makeSizeField(int Brush::*size, int largest, const QString& unit);
    void setTheme(const Theme& theme);
    void zoom(double factor);
    void fit();
    void centreLargestCluster();

signals:
    void touched(const dimerlab::Edit& edit, dimerlab::Gesture gesture);
    /// The stroke stays in the picture until the next lattice is displayed.
    void stroked(dimerlab::Stroke kind, const std::vector<dimerlab::Patch>& covered);
    void frameShown(double refreshRate);
    void brushChanged();
    void numberingChanged();
    void lookChanged();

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
    void focusOutEvent(QFocusEvent* event) override;

private:
    enum class Drag : std::uint8_t { None, Pan, Erase };

    void movePointer(QPointF pixels);
    void applyBrush(Gesture gesture);
    /// From this pixel to the pointer.
    void extendStroke(QPointF from);
    void finishStroke();
    [[nodiscard]] std::optional<Site> siteUnderPointer() const;
    void redraw();
    void inspect();

    Renderer renderer_;
    Camera camera_;
    std::shared_ptr<const LatticeFrame> lattice_; ///< The scene has it with the stroke on it.
    std::optional<WallStroke> stroke_;
    Scene scene_;
    std::unique_ptr<Canvas> canvas_;
    QLabel* inspector_; ///< A window of its own, since no child widget can cover the canvas.
    QPoint inspectorCorner_;
    std::optional<QPointF> pointer_;
    bool keyboardPointer_ = false; ///< No arrow shows where it is, so an outline must.
    Drag drag_ = Drag::None;
    Brush brush_;
    bool labelling_ = false;
    bool numbering_ = false;
    CriticalSizes criticalSizes_;
};

} // namespace dimerlab::ui
