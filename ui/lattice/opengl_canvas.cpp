#include "ui/lattice/canvas.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QOpenGLShaderProgram>
#include <QOpenGLWindow>

namespace dimerlab::ui {
namespace {

/// Qt would wait 5 ms before each frame, which is a third of the time that there is for one.
void drawFramesAtOnce() {
    constexpr const char* wait = "QT_QPA_UPDATE_IDLE_TIME";
    if (!qEnvironmentVariableIsSet(wait))
        qputenv(wait, "0");
}
Q_COREAPP_STARTUP_FUNCTION(drawFramesAtOnce)

bool linkLatticeShaders(QOpenGLShaderProgram& program) {
    program.bindAttributeLocation("corner", 0);
    return program.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/shaders/lattice.vert") &&
           program.addShaderFromSourceFile(QOpenGLShader::Fragment, ":/shaders/lattice.frag") &&
           program.link();
}

/// One texel a site, and one rectangle whose shader draws the dominoes.
///
/// It is a native child window. With a QOpenGLWidget, Qt would compose the whole main window
/// through OpenGL for each frame, which in software costs four times as much as the lattice.
class OpenGlCanvas : public QOpenGLWindow, public Canvas, private QOpenGLFunctions {
public:
    explicit OpenGlCanvas(QWidget* parent) {
        setFlags(Qt::WindowTransparentForInput | Qt::WindowDoesNotAcceptFocus);
        container_ = QWidget::createWindowContainer(this, parent);
        container_->setFocusPolicy(Qt::NoFocus);
        connect(this, &QOpenGLWindow::frameSwapped, this, [this] { onFrameShown(); });
    }

    ~OpenGlCanvas() override {
        if (!program_)
            return;
        makeCurrent();
        glDeleteTextures(1, &texture_);
        program_.reset();
        doneCurrent();
    }

    QWidget& widget() override { return *container_; }

protected:
    void requestFrame() override { update(); }

    void initializeGL() override {
        initializeOpenGLFunctions();
        uploaded_.reset();
        program_ = std::make_unique<QOpenGLShaderProgram>();
        linkLatticeShaders(*program_);

        glGenTextures(1, &texture_);
        glBindTexture(GL_TEXTURE_2D, texture_);
        for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
            glTexParameteri(GL_TEXTURE_2D, filter, GL_NEAREST);
        // OpenGL ES repeats only textures whose sides are powers of two, so the shader wraps.
        for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
            glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    }

    void paintGL() override {
        if (!scene().lattice) {
            const QColor& blank = scene().look.theme.card;
            glClearColor(blank.redF(), blank.greenF(), blank.blueF(), 1);
            glClear(GL_COLOR_BUFFER_BIT);
            return;
        }
        countFrame();
        // At a fractional scale Qt rounds the viewport down, and leaves the window's top row black.
        const double ratio = devicePixelRatio();
        glViewport(0, 0, qCeil(width() * ratio), qCeil(height() * ratio));
        glDisable(GL_BLEND);
        glActiveTexture(GL_TEXTURE0);
        uploadSites();
        program_->bind();
        setUniforms();
        static constexpr std::array<GLfloat, 8> corners{-1, -1, 1, -1, -1, 1, 1, 1};
        program_->enableAttributeArray(0);
        program_->setAttributeArray(0, corners.data(), 2);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        program_->disableAttributeArray(0);
        if (!scene().sprites.empty()) {
            QPainter painter(this);
            drawSprites(painter);
        }
    }

private:
    void uploadSites() {
        glBindTexture(GL_TEXTURE_2D, texture_);
        if (uploaded_.lock() == scene().lattice)
            return;
        const LatticeFrame& lattice = *scene().lattice;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, lattice.size.width, lattice.size.height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, lattice.sites.data());
        uploaded_ = scene().lattice;
    }

    void setUniforms() {
        const LatticeLook& look = scene().look;
        const LatticeSize lattice = scene().lattice->size;
        const double pixelsPerSite = scene().pixelsPerSite * devicePixelRatio();
        const auto setColour = [this](const char* uniform, const QColor& colour) {
            program_->setUniformValue(uniform, colour.redF(), colour.greenF(), colour.blueF());
        };
        program_->setUniformValue("centre", look.centre);
        program_->setUniformValue("extent", QSizeF(size()) / scene().pixelsPerSite);
        program_->setUniformValue("latticeSize", QSize(lattice.width, lattice.height));
        program_->setUniformValue("pixelsPerSite", static_cast<float>(pixelsPerSite));
        program_->setUniformValue("gap", Domino::gap);
        program_->setUniformValue("radius", Domino::radius);
        program_->setUniformValue("impurityRadius", Domino::impurityRadius);
        program_->setUniformValue("detail", Domino::detail(pixelsPerSite));
        program_->setUniformValue("smallOpacity", look.smallOpacity());
        setColour("background", look.theme.card);
        setColour("red", look.theme.species[Species::A]);
        setColour("green", look.theme.species[Species::B]);
        setColour("impurity", look.theme.impurity);
        setColour("depleted", look.theme.depleted);
        setColour("reservoir", look.theme.reservoir);
        setColour("wall", look.theme.wall);
    }

    QWidget* container_ = nullptr;
    std::unique_ptr<QOpenGLShaderProgram> program_;
    GLuint texture_ = 0;
    std::weak_ptr<const LatticeFrame> uploaded_;
};

} // namespace

bool openGlWorks() {
    QOpenGLContext context;
    if (!context.create())
        return false;
    QOffscreenSurface surface;
    surface.create();
    if (!context.makeCurrent(&surface))
        return false;
    GLint largestTexture = 0;
    context.functions()->glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largestTexture);
    QOpenGLShaderProgram program;
    return largestTexture >= LatticeSize::largestSide && linkLatticeShaders(program);
}

std::unique_ptr<Canvas> makeOpenGlCanvas(QWidget* parent) {
    return std::make_unique<OpenGlCanvas>(parent);
}

} // namespace dimerlab::ui
