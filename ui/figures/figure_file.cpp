#include "ui/figures/figure_file.h"

#include "core/io/files.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"
#include "ui/figures/captions.h"
#include "ui/figures/layout.h"
#include "ui/figures/open_figure.h"
#include "ui/style/labels.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>
#include <QUuid>

#include <algorithm>
#include <cmath>
#include <list>

namespace dimerlab::ui {
namespace {

constexpr double mmPerInch = 25.4;
constexpr std::int64_t mostImagePixels = 100'000'000;
constexpr int longestImageSide = 32000; // QPainter's coordinates end at 2¹⁵.

QString creatorName() {
    return "Dimerlab " + toQString(version);
}

QSizeF sizeInMm(const sheet::Drawing& drawing, const FigureStyle& style) {
    return drawing.size * (style.widthMm / drawing.size.width());
}

void paintOn(QPaintDevice& device, const sheet::Drawing& drawing, double scale, bool white) {
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    if (white)
        painter.fillRect(QRect(0, 0, device.width(), device.height()), Qt::white);
    painter.scale(scale, scale);
    drawing.paint(painter);
}

/// Qt writes a title without escaping it, rounds the size to its pixels, names no lookalike font,
/// and leaves an empty group for each change of pen.
QByteArray svgBytes(const Figure& figure, const FigureStyle& style) {
    const sheet::Drawing drawing = layOut(figure, style);
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setSize({qCeil(drawing.size.width()), qCeil(drawing.size.height())});
    generator.setViewBox(QRectF({}, drawing.size));
    paintOn(generator, drawing, 1, !style.transparent);

    QString svg = QString::fromUtf8(buffer.data());
    const auto replaceFirst = [&svg](const QString& pattern, const QString& text) {
        const QRegularExpressionMatch match = QRegularExpression(pattern).match(svg);
        if (match.hasMatch())
            svg.replace(match.capturedStart(), match.capturedLength(), text);
    };
    const QSizeF mm = sizeInMm(drawing, style);
    replaceFirst(R"(width="[^"]*mm" height="[^"]*mm")",
                 QString(R"(width="%1mm" height="%2mm")").arg(mm.width()).arg(mm.height()));
    replaceFirst("<desc>.*</desc>",
                 "<desc>" + figureDescription(figure).toHtmlEscaped() + "</desc>");
    replaceFirst("<title>.*</title>", "<title>" + figureTitle(figure).toHtmlEscaped() + "</title>");
    svg.remove(QRegularExpression(R"(<g [^<>]*>\s*</g>\s*)"));
    // Groups inherit the application's font, which has no place in a figure.
    svg.replace(QRegularExpression(R"((<g [^<>]*?)\s*font-family=[^<>]*>)"), "\\1>");
    svg.replace(
        QRegularExpression(QString(R"(font-family="%1[^"]*")").arg(style.typeface.family)),
        QString(R"(font-family="%1, %2")").arg(style.typeface.family, style.typeface.lookalikes));
    svg.remove(QRegularExpression(R"([\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}])")); // Not XML.
    return svg.toUtf8();
}

/// So that one result is always the same file. Spaces keep the offsets in the PDF's index true.
QByteArray withoutDates(QByteArray pdf) {
    static const QRegularExpression date(R"((?<=\n)/(Creation|Mod)Date \(D:[-+'0-9Z]+\)|)"
                                         R"(xmp:(Create|Modify|Metadata)Date="[-+:0-9TZ]+")");
    for (const QRegularExpressionMatch& match : date.globalMatch(QString::fromLatin1(pdf)))
        std::fill_n(pdf.begin() + match.capturedStart(), match.capturedLength(), ' ');
    return pdf;
}

QByteArray pdfBytes(const Figure& figure, const FigureStyle& style) {
    const sheet::Drawing drawing = layOut(figure, style);
    // Qt's pages are whole points.
    const double width = std::round(style.widthMm / mmPerInch * 72);
    const double height = std::ceil(width * drawing.size.height() / drawing.size.width());
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QHashSeed::setDeterministicGlobalSeed(); // Qt embeds the fonts in the order of a hash table.
    QPdfWriter writer(&buffer);
    writer.setResolution(720);
    writer.setPageSize(QPageSize({width, height}, QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    writer.setCreator(creatorName());
    writer.setTitle(figureTitle(figure) + ": " + figureDescription(figure));
#if QT_VERSION >= QT_VERSION_CHECK(6, 8, 0)
    writer.setDocumentId(QUuid::createUuidV5(QUuid(), writer.title())); // Otherwise it is random.
#endif
    paintOn(writer, drawing, writer.width() / drawing.size.width(), !style.transparent);
    return withoutDates(buffer.data());
}

} // namespace

std::string extensionOf(const std::filesystem::path& path) {
    return lowerCase(path.extension().string());
}

FigureFormat figureFormatOf(const std::filesystem::path& path) {
    const std::string extension = extensionOf(path);
    if (extension == ".png")
        return FigureFormat::Png;
    if (extension == ".svg")
        return FigureFormat::Svg;
    if (extension == ".pdf")
        return FigureFormat::Pdf;
    throw InputError("a figure's name must end in .png, .svg or .pdf, but is " +
                     inQuotes(path.string()));
}

sheet::Drawing layOut(const Figure& figure, const FigureStyle& style) {
    const sheet::TypefaceScope measuring(style.typeface);
    sheet::Drawing drawing = std::visit(
        [&style](const auto& content) { return layOut(content, style); }, figure.content);
    drawing.paint = [paint = std::move(drawing.paint), style](QPainter& painter) {
        const sheet::TypefaceScope painting(style.typeface, style.textAsOutlines);
        paint(painter);
    };
    return drawing;
}

void checkImageSize(QSize pixels) {
    if (std::int64_t{pixels.width()} * pixels.height() > mostImagePixels ||
        std::max(pixels.width(), pixels.height()) > longestImageSide)
        throw InputError("the image would be " + std::to_string(pixels.width()) + " x " +
                         std::to_string(pixels.height()) +
                         " pixels, but may have 100 million and 32000 on a side; make it smaller");
}

QImage rasterise(const sheet::Drawing& drawing, QSize pixels, double scale, bool transparent) {
    checkImageSize(pixels);
    QImage image(pixels, transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull())
        throw std::runtime_error("there is not enough memory for the image");
    image.fill(transparent ? Qt::transparent : Qt::white);
    paintOn(image, drawing, scale, false);
    return image;
}

QSize pixelSize(const sheet::Drawing& drawing, const FigureStyle& style) {
    return (sizeInMm(drawing, style) / mmPerInch * style.dpi).toSize().expandedTo({1, 1});
}

QImage figureImage(const Figure& figure, const FigureStyle& style) {
    const sheet::Drawing drawing = layOut(figure, style);
    const QSize pixels = pixelSize(drawing, style);
    QImage image =
        rasterise(drawing, pixels, pixels.width() / drawing.size.width(), style.transparent);
    const int dotsPerMetre = qRound(style.dpi / mmPerInch * 1000);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    image.setText("Title", figureTitle(figure));
    image.setText("Description", figureDescription(figure));
    image.setText("Software", creatorName());
    if (figure.run)
        embedRun(*figure.run, image);
    return image;
}

QByteArray pngBytes(const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw std::runtime_error("there is not enough memory to encode the image");
    return buffer.data();
}

QByteArray figureBytes(const Figure& figure, const FigureStyle& style, FigureFormat format) {
    if (format == FigureFormat::Png)
        return pngBytes(figureImage(figure, style));
    return format == FigureFormat::Svg ? svgBytes(figure, style) : pdfBytes(figure, style);
}

void saveFigure(const Figure& figure, const FigureStyle& style, const std::filesystem::path& path) {
    writeFile(path, figureBytes(figure, style, figureFormatOf(path)).toStdString());
}

std::filesystem::path csvPathOf(std::filesystem::path figure, std::optional<std::size_t> panel) {
    figure.replace_extension();
    if (panel)
        figure += std::string{'-', static_cast<char>('a' + *panel)};
    return figure += ".csv";
}

void saveFigureWithData(const Figure& figure, const FigureStyle& style,
                        const std::filesystem::path& path, const std::stop_token& stop) {
    const bool numbersAlone = extensionOf(path) == ".csv";
    const QByteArray bytes =
        numbersAlone ? QByteArray() : figureBytes(figure, style, figureFormatOf(path));
    throwIfStopped(stop);
    std::list<AtomicFile> tables;
    if (const auto* chart = std::get_if<ChartFigure>(&figure.content))
        tables.emplace_back(csvPathOf(path)).write(toCsv(toTable(chart->plot)));
    if (const auto* composite = std::get_if<Composite>(&figure.content))
        for (std::size_t panel = 0; panel < composite->panels.size(); ++panel)
            if (const auto* chart = std::get_if<ChartFigure>(&composite->panels[panel]))
                tables.emplace_back(csvPathOf(path, panel)).write(toCsv(toTable(chart->plot)));
    if (numbersAlone && tables.empty())
        throw InputError("only a chart has numbers to save as a CSV");
    if (!numbersAlone)
        writeFile(path, bytes.toStdString());
    for (AtomicFile& table : tables)
        table.commit();
}

} // namespace dimerlab::ui
