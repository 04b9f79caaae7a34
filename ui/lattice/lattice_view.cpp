#include "ui/lattice/lattice_view.h"

#include "ui/style/labels.h"
#include "ui/widgets/typed_box.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScreen>

#include <cmath>

namespace dimerlab::ui {
namespace {

/// Empty if nothing is there.
QString describeSite(const SiteCover& cover) {
    if (cover.hasImpurity())
        return "Impurity";
    if (!cover.hasDimer())
        return cover.ground() == Ground::Wall ? "Wall" : "";
    const QString bonds =
        QString::number(cover.bonds()) + (cover.bonds() == 1 ? " bond" : " bonds");
    return QString("%1 · %2 · cluster of %3")
        .arg(colourTitle(cover.species()), bonds, numberLabel(cover.clusterSize()));
}

} // namespace

LatticeView::LatticeView(Renderer wanted, const Theme& theme, QWidget* parent)
    : QWidget(parent),
      renderer_(wanted == Renderer::OpenGL && openGlWorks() ? wanted : Renderer::Painter),
      canvas_(renderer_ == Renderer::OpenGL ? makeOpenGlCanvas(this) : makePainterCanvas(this)),
      inspector_(new QLabel(this, Qt::ToolTip | Qt::WindowTransparentForInput)) {
    scene_.look.theme = theme;
    canvas_->widget().setAttribute(Qt::WA_TransparentForMouseEvents);
    canvas_->onFrameShown = [this] { emit frameShown(screen()->refreshRate()); };
    inspector_->setObjectName("inspector");
    inspector_->hide();
    setAccessibleName("Lattice");
    setAccessibleDescription(
        "Arrow keys shift it. With Shift, or with a tool, they move a pointer, "
        "and Enter uses the tool there.");
    setMinimumSize(240, 160);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
}

void LatticeView::display(std::shared_ptr<const LatticeFrame> lattice) {
    camera_.setLattice(lattice->size);
    if (stroke_ && stroke_->size() != lattice->size)
        stroke_.reset();
    lattice_ = std::move(lattice);
    scene_.lattice = stroke_ ? std::make_shared<LatticeFrame>(stroke_->over(*lattice_)) : lattice_;
    redraw();
}

void LatticeView::setFading(bool fade) {
    scene_.look.fadeSmallClusters = fade;
    redraw();
    emit lookChanged();
}

void LatticeView::setLabelling(bool label) {
    labelling_ = label;
    redraw();
}

void LatticeView::setNumbering(bool number) {
    numbering_ = number;
    redraw();
    emit numberingChanged();
}

void LatticeView::setCriticalSizes(const CriticalSizes& sizes) {
    if (std::exchange(criticalSizes_, sizes) != sizes)
        redraw();
}

void LatticeView::setBrush(const Brush& brush) {
    brush_ = brush;
    setCursor(brush.tool == Tool::Inspect ? Qt::ArrowCursor : Qt::CrossCursor);
    redraw();
    emit brushChanged();
}

void LatticeView::setTool(Tool tool) {
    brush_.tool = tool;
    setBrush(brush_);
    setFocus();
}

QSpinBox* LatticeView::makeSizeField(int Brush::*size, int largest, const QString& unit) {
    auto* field = new TypedBox<QSpinBox>;
    field->setRange(1, largest);
    field->setValue(brush_.*size);
    field->setSuffix(' ' + unit);
    field->setButtonSymbols(QSpinBox::NoButtons);
    connect(field, &QSpinBox::valueChanged, this, [this, size](int value) {
        brush_.*size = value;
        setBrush(brush_);
    });
    connect(field, &QSpinBox::editingFinished, this, [this, field] {
        if (field->hasFocus())
            setFocus();
    });
    return field;
}

void LatticeView::setTheme(const Theme& theme) {
    scene_.look.theme = theme;
    update();
    redraw();
}

void LatticeView::zoom(double factor) {
    camera_.zoom(factor, QRectF(camera_.area()).center());
    redraw();
}

void LatticeView::fit() {
    camera_.fit();
    redraw();
}

void LatticeView::centreLargestCluster() {
    if (!scene_.lattice)
        return;
    camera_.centreOn(middleOfLargestCluster(*scene_.lattice));
    redraw();
}

void LatticeView::redraw() {
    scene_.look.centre = camera_.centre();
    scene_.pixelsPerSite = camera_.pixelsPerSite();
    if (canvas_->widget().geometry() != camera_.area()) {
        canvas_->widget().setGeometry(camera_.area());
        update();
    }
    const SpriteMaker maker{camera_, scene_.look.theme, devicePixelRatioF()};
    scene_.sprites.clear();
    if (scene_.lattice && numbering_)
        scene_.sprites = maker.numbers(*scene_.lattice);
    else if (scene_.lattice && labelling_)
        scene_.sprites = maker.labels(*scene_.lattice, criticalSizes_);
    if (pointer_ && siteUnderPointer() && (keyboardPointer_ || brush_.tool != Tool::Inspect))
        scene_.sprites.insert(scene_.sprites.begin(), maker.outline(brush_, *pointer_));
    canvas_->display(scene_);
    inspect();
}

std::optional<Site> LatticeView::siteUnderPointer() const {
    if (!scene_.lattice || !pointer_ || !camera_.area().contains(pointer_->toPoint()))
        return std::nullopt;
    return camera_.siteAt(pointer_->toPoint());
}

void LatticeView::inspect() {
    SiteCover cover;
    if (const std::optional<Site> site = siteUnderPointer();
        site && drag_ == Drag::None && brush_.tool == Tool::Inspect)
        cover = scene_.lattice->at(*site);
    const QString words = describeSite(cover);
    if (pointer_ && !words.isEmpty()) {
        const QPoint pointer = pointer_->toPoint();
        inspector_->setText(words);
        inspector_->adjustSize();
        constexpr int clearance = 18;
        const int left = std::min(pointer.x() + clearance, width() - inspector_->width());
        const QPoint corner = mapToGlobal(QPoint(left, pointer.y() + clearance));
        // Before Qt 6.8, Wayland places a tooltip only when it is shown.
        if (QT_VERSION < QT_VERSION_CHECK(6, 8, 0) && corner != inspectorCorner_ &&
            QGuiApplication::platformName().startsWith("wayland"))
            inspector_->hide();
        inspector_->move(inspectorCorner_ = corner);
    }
    inspector_->setVisible(!words.isEmpty());
}

void LatticeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(camera_.area().adjusted(-1, -1, 1, 1), scene_.look.theme.border);
}

void LatticeView::resizeEvent(QResizeEvent* /*event*/) {
    camera_.setRoom(rect().adjusted(1, 1, -1, -1));
    redraw();
}

void LatticeView::wheelEvent(QWheelEvent* event) {
    const double notches = event->angleDelta().y() / 120.0;
    camera_.zoom(std::pow(1.25, notches), event->position());
    redraw();
}

void LatticeView::keyPressEvent(QKeyEvent* event) {
    const auto is = [event](Qt::Key key) { return event->key() == key ? 1 : 0; };
    const QPointF direction(is(Qt::Key_Right) - is(Qt::Key_Left),
                            is(Qt::Key_Down) - is(Qt::Key_Up));
    const bool fine = event->modifiers().testFlag(Qt::ShiftModifier);
    if (is(Qt::Key_Return) + is(Qt::Key_Enter) > 0) {
        if (!siteUnderPointer())
            movePointer({});
        applyBrush(Gesture::Begins);
        finishStroke();
    } else if (direction.isNull()) {
        QWidget::keyPressEvent(event);
    } else if (fine || brush_.tool != Tool::Inspect) {
        movePointer(direction * (fine ? camera_.pixelsPerSite() : 20));
    } else {
        camera_.pan(-40 * direction);
    }
    redraw();
}

void LatticeView::movePointer(QPointF pixels) {
    const QRectF area = QRectF(camera_.area()).adjusted(0, 0, -1, -1);
    const QPointF to = (pointer_ && siteUnderPointer() ? *pointer_ : area.center()) + pixels;
    pointer_ = {std::clamp(to.x(), area.left(), area.right()),
                std::clamp(to.y(), area.top(), area.bottom())};
    keyboardPointer_ = true;
}

void LatticeView::applyBrush(Gesture gesture) {
    const std::optional<Site> site = siteUnderPointer();
    if (!pointer_ || !site || brush_.tool == Tool::Inspect)
        return;
    if (const std::optional<Stroke> kind = brush_.wallStroke()) {
        if (!stroke_)
            stroke_.emplace(*kind, lattice_->size);
        extendStroke(*pointer_);
    } else {
        emit touched(brush_.editAt(*site), gesture);
    }
}

void LatticeView::extendStroke(QPointF from) {
    if (!stroke_ || !pointer_)
        return;
    // A quick hand moves many sites between two events, and must leave no gap.
    const QLineF path(from, *pointer_);
    const int steps = 1 + static_cast<int>(2 * path.length() / camera_.pixelsPerSite());
    for (int step = 0; step <= steps; ++step)
        if (const QPointF pixel = path.pointAt(static_cast<double>(step) / steps);
            camera_.area().contains(pixel.toPoint()))
            stroke_->stamp(camera_.siteAt(pixel), brush_.wallWidth);
    display(lattice_);
}

void LatticeView::finishStroke() {
    if (const std::optional<WallStroke> done = std::exchange(stroke_, {}))
        emit stroked(done->kind(), done->patches());
}

void LatticeView::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (event->button() != Qt::LeftButton || brush_.tool == Tool::Inspect) {
        drag_ = Drag::Pan;
        setCursor(Qt::ClosedHandCursor);
    } else if (siteUnderPointer()) {
        drag_ = brush_.tool == Tool::Erase ? Drag::Erase : Drag::None;
        applyBrush(Gesture::Begins);
    }
}

void LatticeView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - pointer_.value_or(event->position());
    const std::optional<Site> before = siteUnderPointer();
    pointer_ = event->position();
    if (drag_ == Drag::Pan)
        camera_.pan(moved);
    else if (stroke_)
        extendStroke(event->position() - moved);
    else if (drag_ == Drag::Erase && siteUnderPointer() != before)
        applyBrush(Gesture::Continues);
    if (std::exchange(keyboardPointer_, false) || drag_ == Drag::Pan ||
        brush_.tool != Tool::Inspect)
        redraw();
    else
        inspect();
}

void LatticeView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    drag_ = Drag::None;
    finishStroke();
    setBrush(brush_);
}

void LatticeView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (brush_.wallStroke())
        mousePressEvent(event); // It begins the second of two quick strokes.
    if (brush_.tool != Tool::Inspect)
        return;
    camera_.centreOn(camera_.placeAt(event->position()));
    redraw();
}

void LatticeView::focusOutEvent(QFocusEvent* event) {
    if (keyboardPointer_)
        leaveEvent(event);
}

void LatticeView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    redraw();
}

} // namespace dimerlab::ui
