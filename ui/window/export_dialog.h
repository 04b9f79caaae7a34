#pragma once

#include "core/model/lattice_size.h"

#include <QDialog>
#include <QLineEdit>
#include <QSpinBox>

namespace dimerlab::ui {

/// Asks for an image's size and file.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(LatticeSize lattice, int longerSide, const QString& path, QWidget* parent);

    [[nodiscard]] int longerSide() const { return side_->value(); }
    /// Absolute, and ending in .png.
    [[nodiscard]] QString path() const;

    /// Asks before it replaces a file.
    void accept() override;

private:
    void browse();

    QSpinBox* side_;
    QLineEdit* path_;
};

} // namespace dimerlab::ui
