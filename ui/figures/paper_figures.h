#pragma once

#include "core/paper/reproduction.h"

#include <QByteArray>
#include <QString>

namespace dimerlab::ui {

/// One result figure of the paper, drawn from our results.
struct PaperFigure {
    struct Panel {
        std::string stem; ///< "fig3a"
        QByteArray svg;
    };

    int number = 0;
    std::string stem; ///< "fig3-barriers"
    QString title;
    QString caption;
    double widthMm = 0;
    QByteArray png; ///< All the panels.
    std::vector<Panel> panels;
};

/// Figs. 2 to 7. Needs a QGuiApplication, but no display.
std::vector<PaperFigure> drawPaperFigures(const paper::Plan& plan, const paper::Results& results);

/// One page that needs no other file, no script and no network.
QString paperHtml(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                  const std::vector<PaperFigure>& figures);

} // namespace dimerlab::ui
