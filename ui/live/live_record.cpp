#include "ui/live/live_record.h"

#include "core/io/files.h"
#include "ui/style/conditions_in_words.h"
#include "ui/style/labels.h"

#include <QDir>
#include <QFile>

namespace dimerlab::ui {
namespace {

const QStringList recordHeadings{"Result", "Born at",    "Time",   "Conditions",
                                 "Seed",   "Prediction", "Lesson", "Kind"};

std::string recordHeader() {
    return toCsv(recordTable({}));
}

QString resultOf(const RecordRow& row) {
    if (row.winner)
        return colourTitle(*row.winner) + " nucleated first";
    if (row.copies)
        return QString("%1 (%2): %3 of %4 copies grew")
            .arg(colourTitle(row.copies->species))
            .arg(row.copies->clusterSize)
            .arg(row.copies->grew)
            .arg(row.copies->decided);
    if (row.crystallites)
        return QString("%1 red and %2 green crystals")
            .arg((*row.crystallites)[Species::A])
            .arg((*row.crystallites)[Species::B]);
    return toQString(row.answer);
}

} // namespace

void LiveRecord::load() {
    QFile file(path_);
    if (!file.open(QIODevice::ReadOnly))
        return;
    file.readLine(); // The header.
    std::deque<QByteArray> lines;
    for (QByteArray line; (line = file.readLine()).endsWith('\n'); ++totalRows_) {
        lines.push_back(line);
        if (lines.size() > mostRowsShown)
            lines.pop_front();
    }
    std::string text = recordHeader();
    for (const QByteArray& line : lines)
        text += line.toStdString();
    beginResetModel();
    const QString failure = failureOf([&] {
        const std::vector<RecordRow> rows = parseRecord(text).value();
        latest_.assign(rows.begin(), rows.end());
    });
    endResetModel();
    if (!failure.isEmpty())
        emit failed("The record in " + path_ + " is kept, but cannot be shown: " + failure + '.');
}

void LiveRecord::add(const RecordRow& row) {
    if (std::ranges::any_of(latest_, [&row](const RecordRow& old) { return isRepeat(old, row); }))
        return;
    if (latest_.size() == mostRowsShown) {
        beginRemoveRows({}, 0, 0);
        latest_.pop_front();
        endRemoveRows();
    }
    beginInsertRows({}, rowCount(), rowCount());
    latest_.push_back(row);
    ++totalRows_;
    endInsertRows();
    append(csvLine(recordTable({row}).rows.front()));
}

void LiveRecord::append(const std::string& line) {
    const bool hadFailed = !unwritten_.empty();
    unwritten_ += line;
    QDir().mkpath(QFileInfo(path_).path());
    QFile file(path_);
    if (file.open(QIODevice::ReadWrite | QIODevice::Append | QIODevice::Unbuffered)) {
        // A crash or a full disk may have left half a row at the end.
        qint64 whole = file.size();
        while (whole > 0 && file.seek(whole - 1) && file.read(1) != "\n")
            --whole;
        const std::string bytes = (whole == 0 ? recordHeader() : "") + unwritten_;
        if ((whole == file.size() || file.resize(whole)) && file.seek(whole) &&
            file.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes))
            unwritten_.clear();
    }
    if (!unwritten_.empty() && !hadFailed)
        emit failed("The record cannot be kept in " + path_ + ": " + file.errorString() +
                    ". Export it before you quit.");
}

void LiveRecord::clear() {
    if (QFile file(path_); file.exists() && !file.remove()) {
        emit failed("The record in " + path_ + " cannot be cleared: " + file.errorString() + '.');
        return;
    }
    beginResetModel();
    latest_.clear();
    totalRows_ = 0;
    unwritten_.clear();
    endResetModel();
}

void LiveRecord::exportTo(const QString& path) {
    const QString failure = failureOf([&] {
        AtomicFile copy(path.toStdString());
        copy.write("\xEF\xBB\xBF" + recordHeader()); // The mark tells spreadsheets of UTF-8.
        if (QFile file(path_); file.open(QIODevice::ReadOnly) && !file.readLine().isEmpty())
            for (QByteArray line; (line = file.readLine()).endsWith('\n');)
                copy.write(line.toStdString());
        copy.write(unwritten_);
        copy.commit();
    });
    if (!failure.isEmpty())
        emit failed(failure);
}

int LiveRecord::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(latest_.size());
}

int LiveRecord::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(recordHeadings.size());
}

QVariant LiveRecord::data(const QModelIndex& index, int role) const {
    if (role != Qt::DisplayRole)
        return {};
    const RecordRow& shown = row(index.row());
    // What sets it apart from the paper's conditions.
    const QString conditions = changesLabel({}, shown.parameters);
    return QStringList{resultOf(shown),
                       shown.winner ? numberLabel(shown.birthTime) : "",
                       numberLabel(shown.time),
                       conditions.isEmpty() ? "the paper's" : conditions,
                       valueLabel(shown.parameters, Parameter::Seed),
                       toQString(shown.prediction),
                       toQString(shown.lesson),
                       toQString(name(shown.kind))}
        .at(index.column());
}

QVariant LiveRecord::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role != Qt::DisplayRole)
        return {};
    return orientation == Qt::Horizontal ? recordHeadings.at(section)
                                         : QString::number(totalRows_ - rowCount() + section + 1);
}

} // namespace dimerlab::ui
