#include "ui/figures/open_figure.h"

#include "core/io/files.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <QBuffer>
#include <QImage>
#include <QImageReader>
#include <QtEndian>

namespace dimerlab::ui {
namespace {

/// libpng drops a text of more than 8 MB, which a large lattice would exceed.
constexpr qsizetype runPieceLength = 1 << 20;

QString runPieceKey(qsizetype piece) {
    return "DimerlabRun" + QString::number(piece);
}

/// libpng would set aside all the memory that a damaged chunk claims before it noticed.
bool chunksReachTheEnd(std::string_view bytes) {
    constexpr std::size_t signature = 8;
    constexpr std::size_t framing = 12; // A length, a type and a checksum.
    for (std::size_t at = signature; at + framing <= bytes.size();
         at += framing + qFromBigEndian<quint32>(&bytes[at]))
        if (bytes.substr(at + 4, 4) == "IEND")
            return true;
    return false;
}

} // namespace

bool isPng(std::string_view bytes) {
    return bytes.starts_with("\x89PNG\r\n\x1A\n");
}

SavedRun parseFigure(std::string_view bytes) {
    if (!isPng(bytes))
        throw InputError("it is not a PNG image");
    if (!chunksReachTheEnd(bytes))
        throw InputError("the image is cut short or damaged");
    QBuffer buffer;
    buffer.setData(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)));
    QImageReader reader(&buffer, "png");
    std::string text;
    for (qsizetype piece = 0; text.size() <= savedRunByteLimit; ++piece) {
        const QString framed = reader.text(runPieceKey(piece));
        if (framed.size() < 2)
            break;
        text += framed.sliced(1, framed.size() - 2).toStdString();
    }
    if (text.empty())
        throw InputError("the image holds no run; only a PNG of one run, exported by Dimerlab and "
                         "not edited since, can be opened");
    return parseSavedRun(text);
}

std::optional<SavedRun> runInFile(const std::string& path, const Watcher& watcher) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored))
        return std::nullopt;
    const std::string bytes = readFile(path, savedRunByteLimit);
    try {
        if (isPng(bytes))
            return parseFigure(bytes);
        return isSavedRun(bytes) ? std::optional(parseSavedRun(bytes, watcher)) : std::nullopt;
    } catch (const InputError& error) {
        throw InputError(inQuotes(path) + ": " + error.what());
    }
}

void embedRun(const SavedRun& run, QImage& image) {
    const QString text = QString::fromStdString(savedRunText(run, 1));
    // The bars keep Qt from trimming a space at either end of a piece.
    for (qsizetype piece = 0; piece * runPieceLength < text.size(); ++piece)
        image.setText(runPieceKey(piece),
                      '|' + text.mid(piece * runPieceLength, runPieceLength) + '|');
}

} // namespace dimerlab::ui
