#pragma once

#include "ui/live/session.h"

#include <QLineEdit>
#include <QSlider>

namespace dimerlab::ui {

/// A label and a typed field for one declared parameter, with a slider if it is a real number.
class ParameterControl : public QWidget {
public:
    ParameterControl(Session& session, Parameter parameter);

private:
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
