#include "ui/figures/paper_figures.h"

#include "core/paper/tables.h"
#include "core/version.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

constexpr auto pageHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The paper, reproduced by Dimerlab</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1b2233; background: #fff;
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
h1 { line-height: 1.2; margin-bottom: 0.5rem; }
h2 { margin: 2.5rem 0 0.5rem; break-after: avoid; }
a { color: #3163d8; }
code { background: #f2f3f5; padding: 0.1em 0.4em; border-radius: 4px; }
.summary { font-size: 1.15rem; font-weight: 600; }
.scrolls { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.92rem; font-variant-numeric: tabular-nums; }
.scrolls table { width: 100%; }
th, td { text-align: left; vertical-align: baseline; padding: 0.3rem 0.6rem;
         border-bottom: 1px solid #eaecf0; }
th { border-bottom: 2px solid #d9dce2; }
td:nth-child(n + 4) { white-space: nowrap; }
small { display: block; }
small, figcaption, summary { color: #556074; }
summary { cursor: pointer; margin-top: 0.5rem; }
.verdict { padding: 0.1em 0.6em; border-radius: 1em; }
.agrees { background: #dfe7f8; }
.differs { background: #ffd98a; font-weight: 600; }
.noisy { border: 1px dashed #8a93a6; }
figure { margin: 0; break-inside: avoid; }
img { display: block; max-width: 100%; margin-bottom: 0.5rem; }
</style>
</head>
<body>
<h1>The paper, reproduced</h1>
<p>D. Mandal and D. Quigley, “Kinetic control of competing nuclei in a dimer lattice-gas model”,
<a href="https://arxiv.org/abs/2208.06403">arXiv:2208.06403</a>.
)";

constexpr auto verdictRules = R"(<h2>How a verdict is reached</h2>
<p>Every error and every band is one standard error, σ. The paper gives none, so a number of its
stands for all values that round to it, and its words for the range in brackets, which is our
reading. Distances are to the nearest such value. Where a curve has no band, it is too noisy for an
error to be trusted.</p>
<ul>
<li><b>Differs:</b> ours is more than 3 σ away.</li>
<li><b>Agrees:</b> ours is within 2 σ of a number, and σ is at most 5% of it (4 points, for a chance,
a share or α); or ours is 2 σ inside a range.</li>
<li><b>Too noisy to tell:</b> anything else. More effort narrows σ.</li>
</ul>
)";

QString tagged(const QString& name, const QString& content, const QString& attributes = {}) {
    return '<' + name + (attributes.isEmpty() ? "" : ' ' + attributes) + '>' + content + "</" +
           name + '>';
}

QString escapedText(const std::string& text) {
    // Few fonts have raised capitals, and those that do draw them too small to tell apart.
    return toQString(text)
        .toHtmlEscaped()
        .replace("ᴬ", "<sup>A</sup>")
        .replace("ᴮ", "<sup>B</sup>");
}

QString htmlRow(const QString& cellName, const QStringList& cells) {
    QString row;
    for (const QString& cell : cells)
        row += tagged(cellName, cell);
    return tagged("tr", row) + '\n';
}

QString comparisonHtml(const std::vector<paper::Comparison>& comparisons) {
    constexpr std::array verdictClasses{"agrees", "differs", "noisy"};
    QString rows = htmlRow("th", {"Fig.", "Quantity", "Paper", "Ours", "Verdict"});
    for (const paper::Comparison& row : comparisons) {
        const QString number = QString::number(row.figure);
        const QString look = verdictClasses.at(static_cast<std::size_t>(row.verdict()));
        rows += htmlRow(
            "td",
            {tagged("a", number, "href=\"#fig" + number + '"'),
             escapedText(row.quantity) +
                 (row.remark.empty() ? "" : tagged("small", escapedText(row.remark))),
             escapedText(row.published), escapedText(row.oursText()),
             tagged("span", escapedText(row.verdictText()), "class=\"verdict " + look + '"')});
    }
    return tagged("p", escapedText(paper::summarise(comparisons)), "class=\"summary\"") + '\n' +
           tagged("div", tagged("table", rows), "class=\"scrolls\"") + '\n';
}

QString figureHtml(const PaperFigure& figure, const std::vector<Finding>& findings) {
    constexpr double pixelsPerMm = 5.5;
    const QString number = QString::number(figure.number);
    const QString image = QString(R"(<img alt="%1" width="%2" src="data:image/png;base64,%3">)")
                              .arg(figure.title.toHtmlEscaped(),
                                   QString::number(qRound(pixelsPerMm * figure.widthMm)),
                                   QString::fromLatin1(figure.png.toBase64()));
    const QString caption = figure.caption.toHtmlEscaped() +
                            " Data: " + tagged("code", toQString(figure.stem) + ".csv");
    QString html = tagged("h2", "Fig. " + number + ". " + figure.title.toHtmlEscaped(),
                          "id=\"fig" + number + '"') +
                   '\n' + tagged("figure", image + tagged("figcaption", caption)) + '\n';
    QString rows;
    for (const Finding& finding : findings)
        rows += htmlRow(
            "td", {escapedText(finding.label), (finding.statement.isUpperBound ? "below " : "") +
                                                   estimateLabel(finding.statement.estimate)});
    if (!rows.isEmpty())
        html += tagged("details", tagged("summary", "Our values") + tagged("table", rows)) + '\n';
    return html;
}

QString commandLineOf(const paper::Plan& plan, EngineChoice engine) {
    return toQString("dimerlab-cli paper --effort " + paper::effortName(plan.effort) + " --seed " +
                     std::to_string(plan.seed) +
                     (engine == EngineChoice::Plain ? " --engine plain" : "") + " --out DIR");
}

} // namespace

QString paperHtml(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                  const std::vector<PaperFigure>& figures) {
    QString html = pageHead;
    html += "Every figure and every value of ours was computed afresh by Dimerlab " +
            toQString(version) + ", with</p>\n" +
            tagged("p", tagged("code", commandLineOf(plan, engine))) + '\n';
    html += comparisonHtml(paper::compare(results));
    for (const PaperFigure& figure : figures)
        html += figureHtml(figure, paper::figureFindings(figure.number, plan, results));

    QString notes;
    for (const std::string& note : paper::notesOf(plan, results))
        notes += tagged("li", escapedText(note)) + '\n';
    if (!notes.isEmpty())
        html += tagged("h2", "Notes from the sampling") + tagged("ul", notes) + '\n';
    return html + verdictRules + "</body>\n</html>\n";
}

} // namespace dimerlab::ui
