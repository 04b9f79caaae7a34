#include "ui/figures/png_export.h"

#include "core/io/files.h"
#include "core/model/parameter_specs.h"
#include "core/model/text.h"

#include <QBuffer>

#include <algorithm>

namespace dimerlab::ui {
namespace {

double exportScale(LatticeSize lattice, int longerSide) {
    return static_cast<double>(longerSide) / std::max(lattice.width, lattice.height);
}

QString imageDescription(const Snapshot& snapshot) {
    std::string text = "time " + formatNumber(snapshot.time());
    for (const ParameterSpec& declared : parameterSpecs())
        if (declared.id != Parameter::Mu)
            text.append(", ")
                .append(declared.key)
                .append(" ")
                .append(valueText(snapshot.parameters, declared.id));
    return QString::fromStdString(text);
}

} // namespace

QSize imageSize(LatticeSize lattice, int longerSide) {
    return (QSize(lattice.width, lattice.height) * exportScale(lattice, longerSide))
        .expandedTo({1, 1});
}

void exportPng(const Snapshot& snapshot, const LatticeLook& look, int longerSide,
               const QString& path) {
    const LatticeSize size = snapshot.lattice.size;
    // The edges of the image fall between sites, so none is cut in two.
    const QPointF half(size.width / 2.0, size.height / 2.0);
    LatticeLook aligned = look;
    aligned.centre = (look.centre - half).toPoint() + half;

    QImage image = latticeImage(snapshot.lattice, aligned, imageSize(size, longerSide),
                                exportScale(size, longerSide));
    image.setText("Description", imageDescription(snapshot));
    QBuffer png;
    if (!image.save(&png, "PNG"))
        throw std::runtime_error("there is not enough memory for " + inQuotes(path.toStdString()));
    writeFile(path.toStdString(), {png.data().constData(), static_cast<std::size_t>(png.size())});
}

} // namespace dimerlab::ui
