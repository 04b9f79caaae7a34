#pragma once

#include "core/io/record.h"

#include <QAbstractTableModel>

#include <deque>

namespace dimerlab::ui {

/// The record, kept in a file until it is cleared. Only its latest rows are in memory, as a table.
class LiveRecord : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int mostRowsShown = 1000;

    explicit LiveRecord(QString path) : path_(std::move(path)) {}

    /// Takes up what an earlier window left.
    void load();
    /// Leaves out a repeat of one of the latest rows.
    void add(const RecordRow& row);
    void clear();
    void exportTo(const QString& path);

    [[nodiscard]] qint64 totalRows() const { return totalRows_; }
    [[nodiscard]] const RecordRow& row(int index) const { return latest_.at(index); }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role) const override;

signals:
    void failed(const QString& message);

private:
    void append(const std::string& line);

    QString path_;
    std::deque<RecordRow> latest_;
    qint64 totalRows_ = 0;
    std::string unwritten_; ///< Rows that the file refused, which are tried again with the next.
};

} // namespace dimerlab::ui
