#pragma once

#include "ui/dialogs/export_source.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QSettings>

namespace dimerlab::ui {

/// A box to tick for each panel. They are numbered in the order in which they were ticked.
class PanelPicker : public QWidget {
    Q_OBJECT
public:
    PanelPicker(const ExportSource& source, const QSettings& settings);

    /// At least one.
    [[nodiscard]] const std::vector<Subject>& subjects() const { return subjects_; }
    void remember(QSettings& settings) const;

signals:
    void changed();

private:
    void toggle(Subject subject);
    void showOrder();

    std::map<Subject, QCheckBox*> boxes_;
    std::vector<Subject> subjects_;
};

/// What the run is compared with: nothing, the pinned conditions, or typed values of a setting.
class CompareField : public QWidget {
    Q_OBJECT
public:
    /// The source must outlive the field.
    explicit CompareField(const ExportSource& source);

    [[nodiscard]] bool compares() const;
    /// Throws InputError for what cannot be compared.
    void addTo(FigurePlan& plan) const;

signals:
    void changed();

private:
    enum class With : std::uint8_t { Nothing, Pinned, Typed };

    [[nodiscard]] With with() const { return with_->currentData().value<With>(); }

    const ExportSource& source_;
    QComboBox* with_ = new QComboBox;
    QLineEdit* typed_ = new QLineEdit;
};

/// Limits and scales, for one chart at a time.
class AxisFields : public QWidget {
    Q_OBJECT
public:
    explicit AxisFields(const QSettings& settings);

    void offer(const std::vector<Subject>& subjects);
    /// Throws InputError for a limit that is no number.
    [[nodiscard]] std::map<Subject, AxisChoices> choices() const;
    void remember(QSettings& settings) const;

signals:
    void changed();

private:
    struct Row {
        QLineEdit* low = nullptr;
        QLineEdit* high = nullptr;
        QComboBox* scale = nullptr;
    };

    [[nodiscard]] Subject chosen() const;
    void takeFields();
    void showFields();

    QComboBox* chart_ = new QComboBox;
    std::array<Row, 2> rows_;
    /// As typed: the low limit, the high one and the scale of x, and then of y.
    std::map<Subject, QStringList> texts_;
};

} // namespace dimerlab::ui
