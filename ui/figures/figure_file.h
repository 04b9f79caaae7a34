#pragma once

#include "ui/figures/sheet.h"

#include <QImage>

#include <filesystem>
#include <stop_token>

/// Figures as images and files. These need a QGuiApplication, for its fonts, but no display, and
/// can run on any thread.
namespace dimerlab::ui {

enum class FigureFormat : std::uint8_t { Png, Svg, Pdf };

/// The extension in small letters, with its dot.
std::string extensionOf(const std::filesystem::path& path);
/// By the extension. Throws InputError for any other.
FigureFormat figureFormatOf(const std::filesystem::path& path);

sheet::Drawing layOut(const Figure& figure, const FigureStyle& style);

/// A drawing at `scale` pixels a unit, from the top left. Throws InputError if it is too large.
QImage rasterise(const sheet::Drawing& drawing, QSize pixels, double scale, bool transparent);

/// Of the PNG.
void checkImageSize(QSize pixels); ///< Throws InputError.
QSize pixelSize(const sheet::Drawing& drawing, const FigureStyle& style);
/// What the PNG holds. Throws InputError if it would be too large.
QImage figureImage(const Figure& figure, const FigureStyle& style);
QByteArray pngBytes(const QImage& image);

QByteArray figureBytes(const Figure& figure, const FigureStyle& style, FigureFormat format);

/// Atomic. Throws std::runtime_error with the file and the cause.
void saveFigure(const Figure& figure, const FigureStyle& style, const std::filesystem::path& path);

/// Where a chart's numbers go: beside the figure, under the same name, and with its letter if it
/// is a panel of a composite.
std::filesystem::path csvPathOf(std::filesystem::path figure,
                                std::optional<std::size_t> panel = {});
/// Saves each chart's CSV too, or alone if the name ends in .csv. Throws Stopped, and
/// writes nothing, if it was stopped while drawing.
void saveFigureWithData(const Figure& figure, const FigureStyle& style,
                        const std::filesystem::path& path, const std::stop_token& stop = {});

} // namespace dimerlab::ui
