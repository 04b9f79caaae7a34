#pragma once

#include "ui/live/session.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QSlider>

namespace dimerlab::ui {

/// A label and a typed field for one declared parameter, with a slider if it is a real number.
/// Where there is room, all three share one line.
class ParameterControl : public QWidget {
public:
    ParameterControl(Session& session, Parameter parameter);

    [[nodiscard]] Parameter parameter() const { return parameter_; }
    /// As wide as the slider.
    void addBelowSlider(QWidget* widget);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitField();
    void arrange();
    void addSlider(const RealSpec& real);
    void commitField();
    void showValue();

    Session& session_;
    Parameter parameter_;
    QGridLayout* grid_;
    QLineEdit* field_;
    QWidget* track_ = nullptr; ///< Holds the slider.
    QSlider* slider_ = nullptr;
    double stepsPerUnit_ = 1;
};

} // namespace dimerlab::ui
