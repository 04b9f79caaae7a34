#pragma once

#include "ui/live/session.h"

#include <QLineEdit>
#include <QSlider>

namespace dimerlab::ui {

/// A label and a typed field for one declared parameter, with a slider if it is a real number.
class ParameterControl : public QWidget {
public:
    ParameterControl(Session& session, Parameter parameter);

    [[nodiscard]] Parameter parameter() const { return parameter_; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void fitField();
    void addSlider(const RealSpec& real);
    void commitField();
    void showValue();

    Session& session_;
    Parameter parameter_;
    QLineEdit* field_;
    QSlider* slider_ = nullptr;
    double stepsPerUnit_ = 1;
};

} // namespace dimerlab::ui
