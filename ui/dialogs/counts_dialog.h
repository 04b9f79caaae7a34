#pragma once

#include "core/io/counts_file.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QTableWidget>

namespace dimerlab::ui {

/// Shows a table of counts as it was read, and reads it again as its columns and rows are ticked.
class CountsDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws InputError for a file that is no table at all.
    CountsDialog(QString path, CountChoices choices, QWidget* parent);

    /// Empty while anything is in doubt, and the dialog cannot be accepted then.
    [[nodiscard]] const std::optional<SampleSheet>& sheet() const { return sheet_; }
    [[nodiscard]] const CountChoices& choices() const { return choices_; }

private:
    void read();
    void fill();
    void tick(const QTableWidgetItem& item);
    /// One for each row of ticks above the table.
    [[nodiscard]] std::array<ColumnUse, 2> uses() const;

    QString path_;
    CountChoices choices_;
    CountsTable table_;
    std::optional<SampleSheet> sheet_;
    QComboBox* layout_ = new QComboBox;
    QTableWidget* grid_ = new QTableWidget;
    QLabel* total_;
    QLabel* doubt_;
    QPushButton* use_ = nullptr;
};

} // namespace dimerlab::ui
