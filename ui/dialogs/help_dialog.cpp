#include "ui/dialogs/help_dialog.h"

#include "core/model/crystal.h"
#include "ui/figures/lattice_image.h"
#include "ui/widgets/plain_widgets.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QPainter>
#include <QTextBrowser>

namespace dimerlab::ui {
namespace {

constexpr LatticeSize keySize{16, 10};
constexpr int keySitePixels = 6;

struct KeyLine {
    std::vector<Dimer> dimers;
    QString words;
};

std::vector<KeyLine> keyLines() {
    using enum Species;
    return {{{{{2, 6}, A},
              {{7, 2}, A, Orientation::Vertical},
              {{11, 7}, B},
              {{12, 2}, B, Orientation::Vertical},
              {{6, 8}, B}},
             "Each tile is a <b>dimer</b>, a molecule that covers two sites. Pale ones are "
             "<b>dissolved</b>: they come, go and hop about."},
            {nucleus(keySize, A, {7, 5}, 19),
             "Dimers stick to their own colour, in <b>clusters</b>. One in full colour is a "
             "<b>nucleus</b>. Below its <b>critical size</b> it tends to dissolve, and past it to "
             "grow into a <b>crystal</b>. Red packs like bricks."},
            {nucleus(keySize, B, {7, 5}, 19),
             "Green packs in stacks. Formulas and files call red A and green B, as in εᴬ, the "
             "energy of a bond between red dimers."},
            {nucleus(keySize, A, {15, 5}, 19), "The <b>edges wrap</b>. This is one nucleus, which "
                                               "leaves on the right and comes back on the left."}};
}

QImage keyPicture(const std::vector<Dimer>& dimers, const Theme& theme) {
    constexpr int sharpness = 3;
    const LatticeLook look{{keySize.width / 2.0, keySize.height / 2.0}, true, theme};
    QImage image = latticeImage({{keySize, dimers}, {}}, look,
                                QSize(keySize.width, keySize.height) * keySitePixels * sharpness,
                                keySitePixels * sharpness);
    QPainter painter(&image);
    painter.setPen(QPen(theme.quietText, sharpness));
    painter.drawRect(image.rect().adjusted(1, 1, -1, -1));
    painter.end();
    return image;
}

QString shortcutTable(const QMenuBar& bar) {
    QStringList cells;
    for (const QAction* title : bar.actions())
        for (const QAction* action : title->menu()->actions())
            if (!action->shortcut().isEmpty() && action->isVisible())
                cells << QString("<td align=right><b>%1</b>&nbsp;&nbsp;</td><td>%2</td>")
                             .arg(action->shortcut()
                                      .toString(QKeySequence::NativeText)
                                      .toHtmlEscaped(),
                                  (action->objectName() == "Play" ? "Play or pause"
                                                                  : action->objectName())
                                      .toHtmlEscaped());
    const qsizetype rows = (cells.size() + 1) / 2;
    QString table = "<table cellspacing=0 cellpadding=2 width=100%>";
    for (qsizetype row = 0; row < rows; ++row)
        table += "<tr>" + cells[row] + cells.value(row + rows) + "</tr>";
    return table + "</table>";
}

} // namespace

QDialog* makeHelpDialog(QMainWindow& window, const Theme& theme) {
    auto* dialog = named("help", new QDialog(&window));
    dialog->setWindowTitle("What Am I Looking At?");
    auto* page = named("helpText", new QTextBrowser, "Help");
    page->setOpenExternalLinks(true);
    page->document()->setDocumentMargin(12);
    QString html = "<h3>The lattice</h3><table cellpadding=4>";
    for (int index = 0; const auto& [dimers, words] : keyLines()) {
        const QString name = QString("key%1").arg(index++);
        page->document()->addResource(
            QTextDocument::ImageResource, QUrl(name),
            keyPicture(dimers, theme)
                .scaledToWidth(qRound(keySize.width * keySitePixels * window.devicePixelRatioF()),
                               Qt::SmoothTransformation));
        html += QString("<tr><td><img src=%1 width=%2></td><td valign=middle>%3</td></tr>")
                    .arg(name)
                    .arg(keySize.width * keySitePixels)
                    .arg(words);
    }
    html += "</table><h3>The main controls</h3><p><b>μ</b> sets how rich the solution is, <b>ε</b> "
            "how strongly each colour bonds, and <b>α</b> red's share of all moves. "
            "The <b>seed</b> picks the random numbers: the same seed gives the same run. Rest the "
            "pointer on a control or a chart to read what it does.</p>"
            "<h3>The odds</h3><p>Which colour nucleates first is a matter of chance. <b>Boxes</b> "
            "plays many runs at once, and keeps their score beside the predicted odds. <b>Pin</b> "
            "keeps the present conditions, to compare with the next.</p>"
            "<h3>The paper</h3><p>The model is from Mandal and Quigley, <a "
            "href=https://doi.org/10.1063/5.0120483>Kinetic control of competing nuclei in a dimer "
            "lattice-gas model</a>, "
            "doi:10.1063/5.0120483. The first lesson's run was picked to look like its Fig. 2; "
            "about one run in three grows a green crystal.</p>"
            "<h3>Keys</h3>" +
            shortcutTable(*window.menuBar());
    page->setHtml(html);
    dialog->setLayout(columnOf(
        {{page, 1}, {rowOf({{}, {pushButton("Close", {}, [dialog] { dialog->close(); })}})}}));
    dialog->resize(640, 660);
    return dialog;
}

} // namespace dimerlab::ui
