#include "ui/docks/parameter_control.h"

#include "ui/style/labels.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>

#include <cmath>

namespace dimerlab::ui {

ParameterControl::ParameterControl(Session& session, Parameter parameter)
    : session_(session), parameter_(parameter), field_(new QLineEdit) {
    const ParameterSpec& declared = spec(parameter);
    setObjectName(toQString(declared.key));
    setToolTip(parameterTip(parameter));

    field_->setAccessibleName(parameterLabel(parameter));
    field_->setAlignment(Qt::AlignRight);
    fitField();
    connect(field_, &QLineEdit::editingFinished, this, &ParameterControl::commitField);
    // Hands the keyboard back, so that the one-key shortcuts work again.
    connect(field_, &QLineEdit::returnPressed, this, [this] { setFocus(); });

    auto* row = new QHBoxLayout;
    row->addWidget(new QLabel(parameterLabel(parameter)), 1);
    row->addWidget(field_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(row);
    if (declared.real)
        addSlider(*declared.real);

    connect(&session, &Session::parametersChanged, this, &ParameterControl::showValue);
    showValue();
}

void ParameterControl::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fitField();
    QWidget::changeEvent(event);
}

void ParameterControl::fitField() {
    field_->setFixedWidth(
        fontMetrics().horizontalAdvance(spec(parameter_).real ? "−0.00000" : "2048 × 2048 00"));
}

void ParameterControl::addSlider(const RealSpec& real) {
    stepsPerUnit_ = std::pow(10.0, real.decimals);
    slider_ = new QSlider(Qt::Horizontal);
    slider_->setAccessibleName(parameterLabel(parameter_));
    slider_->setRange(qRound(real.slider.low * stepsPerUnit_),
                      qRound(real.slider.high * stepsPerUnit_));
    layout()->addWidget(slider_);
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
    const QSignalBlocker quiet(slider_);
    slider_->setValue(
        qRound(realValue(session_.parameters().conditions, parameter_) * stepsPerUnit_));
}

} // namespace dimerlab::ui
