#include "ui/window/export_dialog.h"

#include "ui/figures/png_export.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>

namespace dimerlab::ui {

ExportDialog::ExportDialog(LatticeSize lattice, int longerSide, const QString& path,
                           QWidget* parent)
    : QDialog(parent), side_(new QSpinBox), path_(new QLineEdit(path)) {
    setWindowTitle("Export Lattice as PNG");

    auto* outcome = new QLabel;
    outcome->setObjectName("note");
    connect(side_, &QSpinBox::valueChanged, outcome, [outcome, lattice](int side) {
        const QSize pixels = imageSize(lattice, side);
        outcome->setText(QString("The whole lattice, in %1 × %2 pixels")
                             .arg(pixels.width())
                             .arg(pixels.height()));
    });
    side_->setRange(16, largestImageSide);
    side_->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
    side_->setSingleStep(100);
    side_->setSuffix(" pixels");
    side_->setValue(longerSide);

    path_->setObjectName("path");
    path_->setAccessibleName("File");
    path_->setMinimumWidth(340);
    auto* browseButton = new QPushButton("Browse…");
    browseButton->setAutoDefault(false);
    connect(browseButton, &QPushButton::clicked, this, &ExportDialog::browse);
    auto* fileRow = new QHBoxLayout;
    fileRow->addWidget(path_);
    fileRow->addWidget(browseButton);

    auto* buttons = new QDialogButtonBox;
    QPushButton* confirm = buttons->addButton("Export", QDialogButtonBox::AcceptRole);
    buttons->addButton("Cancel", QDialogButtonBox::RejectRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ExportDialog::reject);
    connect(path_, &QLineEdit::textChanged, confirm,
            [confirm](const QString& text) { confirm->setEnabled(!text.trimmed().isEmpty()); });

    auto* form = new QFormLayout(this);
    form->addRow("Longer side", side_);
    form->addRow("", outcome);
    form->addRow("File", fileRow);
    form->addRow(buttons);
    confirm->setDefault(true);
}

QString ExportDialog::path() const {
    QString typed = path_->text().trimmed();
    if (typed.startsWith("~/"))
        typed.replace(0, 1, QDir::homePath());
    if (!typed.endsWith(".png", Qt::CaseInsensitive))
        typed += ".png";
    return QFileInfo(typed).absoluteFilePath();
}

void ExportDialog::accept() {
    if (QFileInfo::exists(path())) {
        QMessageBox question(QMessageBox::Question, windowTitle(), path() + " exists. Replace it?",
                             QMessageBox::Yes | QMessageBox::No, this);
        question.setTextFormat(Qt::PlainText);
        question.setDefaultButton(QMessageBox::No);
        if (question.exec() != QMessageBox::Yes)
            return;
    }
    QDialog::accept();
}

void ExportDialog::browse() {
    const QString chosen =
        QFileDialog::getSaveFileName(this, windowTitle(), path(), "PNG images (*.png)", nullptr,
                                     QFileDialog::DontConfirmOverwrite);
    if (!chosen.isEmpty())
        path_->setText(chosen);
}

} // namespace dimerlab::ui
