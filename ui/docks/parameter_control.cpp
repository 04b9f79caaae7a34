#include "ui/docks/parameter_control.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/widgets/screen_reader.h"

#include <QEvent>

#include <cmath>

namespace dimerlab::ui {

ParameterControl::ParameterControl(Session& session, Parameter parameter)
    : session_(session), parameter_(parameter), grid_(new QGridLayout(this)),
      field_(new QLineEdit) {
    const ParameterSpec& declared = spec(parameter);
    setObjectName(toQString(declared.key));
    setToolTip(parameterTip(parameter));

    field_->setAccessibleName(parameterLabel(parameter));
    field_->setAlignment(Qt::AlignRight);
    fitField();
    connect(field_, &QLineEdit::editingFinished, this, &ParameterControl::commitField);
    // Hands the keyboard back, so that the one-key shortcuts work again.
    connect(field_, &QLineEdit::returnPressed, this, [this] { setFocus(); });

    grid_->setContentsMargins({});
    grid_->setSpacing(0);
    grid_->addWidget(new QLabel(parameterLabel(parameter)), 0, 0);
    grid_->addWidget(field_, 0, 2, Qt::AlignTop);
    grid_->setColumnStretch(1, 1);
    if (declared.real)
        addSlider(*declared.real);

    connect(&session, &Session::parametersChanged, this, &ParameterControl::showValue);
    showValue();
}

void ParameterControl::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitField();
        arrange();
    }
    QWidget::changeEvent(event);
}

void ParameterControl::resizeEvent(QResizeEvent* /*event*/) {
    // A layout that is placing this widget would miss its change of height.
    QTimer::singleShot(0, this, &ParameterControl::arrange);
}

void ParameterControl::fitField() {
    const bool isShort = spec(parameter_).real || spec(parameter_).whole;
    field_->setFixedWidth(fontMetrics().horizontalAdvance(isShort ? "−0.00000" : "2048 × 2048 00"));
}

void ParameterControl::arrange() {
    if (track_ == nullptr)
        return;
    constexpr int shortestSlider = 120;
    // The longest label, so that the sliders of a dock line up.
    const int label =
        fontMetrics().horizontalAdvance(parameterLabel(Parameter::ImpurityEnergyB)) + 12;
    const bool oneLine = width() >= label + shortestSlider + field_->width();
    if (grid_->columnMinimumWidth(0) == (oneLine ? label : 0))
        return;
    grid_->setColumnMinimumWidth(0, oneLine ? label : 0);
    grid_->removeWidget(track_);
    track_->layout()->setContentsMargins(0, oneLine ? 2 : 0, oneLine ? 6 : 0, 0);
    if (oneLine)
        grid_->addWidget(track_, 0, 1, 2, 1, Qt::AlignTop);
    else
        grid_->addWidget(track_, 1, 0, 1, 3);
}

void ParameterControl::addBelowSlider(QWidget* widget) {
    track_->layout()->addWidget(widget);
}

void ParameterControl::addSlider(const RealSpec& real) {
    stepsPerUnit_ = std::pow(10.0, real.decimals);
    slider_ = new QuantitySlider([this](int steps) { return steps / stepsPerUnit_; });
    slider_->setAccessibleName(parameterLabel(parameter_));
    track_ = frameOf(columnOf({{slider_}}, {QMargins(), 0}));
    grid_->addWidget(track_, 1, 0, 1, 3);
    connect(slider_, &QSlider::valueChanged, this, [this, real](int steps) {
        session_.set(parameter_, QString::number(steps / stepsPerUnit_, 'f', real.decimals));
    });
}

void ParameterControl::commitField() {
    if (!field_->isModified())
        return;
    field_->setModified(false);
    session_.set(parameter_, field_->text());
    showValue();
}

void ParameterControl::showValue() {
    field_->setText(valueLabel(session_.parameters(), parameter_));
    field_->setCursorPosition(0);
    if (slider_ == nullptr)
        return;
    const bool acts = hasEffect(session_.parameters().conditions, parameter_);
    setEnabled(acts);
    setToolTip((acts ? "" : tipOf({"This has no effect under the present conditions."})) +
               parameterTip(parameter_));
    const QSignalBlocker quiet(slider_);
    const Range range = session_.course().sliderRange(parameter_);
    slider_->setRange(qRound(range.low * stepsPerUnit_), qRound(range.high * stepsPerUnit_));
    slider_->setValue(
        qRound(realValue(session_.parameters().conditions, parameter_) * stepsPerUnit_));
}

} // namespace dimerlab::ui
