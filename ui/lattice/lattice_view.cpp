#include "ui/lattice/lattice_view.h"

#include "ui/style/labels.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace dimerlab::ui {
namespace {

QString describeDimer(const SiteCover& cover) {
    const QString bonds =
        QString::number(cover.bonds()) + (cover.bonds() == 1 ? " bond" : " bonds");
    return QString("%1 · %2 · cluster of %3")
        .arg(speciesLabel(cover.species()), bonds, numberLabel(cover.clusterSize()));
}

} // namespace

LatticeView::LatticeView(Renderer wanted, const Theme& theme, QWidget* parent)
    : QWidget(parent),
      renderer_(wanted == Renderer::OpenGL && openGlWorks() ? wanted : Renderer::Painter),
      canvas_(renderer_ == Renderer::OpenGL ? makeOpenGlCanvas(this) : makePainterCanvas(this)),
      inspector_(new QLabel(this, Qt::ToolTip | Qt::WindowTransparentForInput)) {
    scene_.look.theme = theme;
    canvas_->widget().setAttribute(Qt::WA_TransparentForMouseEvents);
    inspector_->setObjectName("inspector");
    inspector_->hide();
    setAccessibleName("Lattice");
    setMinimumSize(240, 240);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
}

void LatticeView::display(std::shared_ptr<const LatticeFrame> lattice) {
    camera_.setLattice(lattice->size);
    scene_.lattice = std::move(lattice);
    redraw();
}

void LatticeView::setFading(bool fade) {
    scene_.look.fadeSmallClusters = fade;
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
    canvas_->display(scene_);
    inspect();
}

void LatticeView::inspect() {
    SiteCover cover;
    const QPoint pointer = pointer_.value_or(QPointF(-1, -1)).toPoint();
    if (scene_.lattice && !dragging_ && camera_.area().contains(pointer))
        cover = scene_.lattice->at(camera_.siteAt(pointer));
    if (!cover.empty()) {
        inspector_->setText(describeDimer(cover));
        inspector_->adjustSize();
        constexpr int clearance = 18;
        const int left = std::min(pointer.x() + clearance, width() - inspector_->width());
        inspector_->move(mapToGlobal(QPoint(left, pointer.y() + clearance)));
    }
    inspector_->setVisible(!cover.empty());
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
    const QPointF direction(is(Qt::Key_Left) - is(Qt::Key_Right),
                            is(Qt::Key_Up) - is(Qt::Key_Down));
    if (direction.isNull()) {
        QWidget::keyPressEvent(event);
        return;
    }
    camera_.pan(40 * direction);
    redraw();
}

void LatticeView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton)
        return;
    dragging_ = true;
    pointer_ = event->position();
    setCursor(Qt::ClosedHandCursor);
}

void LatticeView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - pointer_.value_or(event->position());
    pointer_ = event->position();
    if (dragging_) {
        camera_.pan(moved);
        redraw();
    } else {
        inspect();
    }
}

void LatticeView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    dragging_ = false;
    unsetCursor();
    inspect();
}

void LatticeView::mouseDoubleClickEvent(QMouseEvent* event) {
    camera_.centreOn(camera_.placeAt(event->position()));
    redraw();
}

void LatticeView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    inspect();
}

} // namespace dimerlab::ui
