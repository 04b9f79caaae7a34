#pragma once

#include "core/sweep/measurement.h"
#include "ui/dialogs/option_fields.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QSpinBox>

#include <array>

namespace dimerlab::ui {

/// What a sweep measures, and over which values of one or two parameters.
class SweepForm : public QWidget {
    Q_OBJECT

public:
    SweepForm();

    [[nodiscard]] MethodCall method() const;
    /// Throws InputError.
    [[nodiscard]] SweepPlan plan(const Parameters& base) const;
    /// Takes over as much of a stored sweep as the form has fields for, without a signal.
    void follow(const SweepResults& results, const SweepPlan& plan);

signals:
    void changed();

private:
    struct AxisFields {
        QComboBox* parameter = new QComboBox;
        QLineEdit* values = new QLineEdit;
    };

    void addAxis(QGridLayout& grid, int index, const QString& label, Parameter parameter);

    QComboBox* command_ = new QComboBox;
    std::vector<OptionFields*> options_; ///< For each method.
    QSpinBox* repeats_ = nullptr;
    std::array<AxisFields, 2> axes_;
};

} // namespace dimerlab::ui
