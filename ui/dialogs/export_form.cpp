#include "ui/dialogs/export_form.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QRegularExpression>

#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr int chartIndexRole = Qt::UserRole + 1;

/// A running simulation is seldom caught at a whole time.
double nearPresent(const ExportSource& source) {
    const bool replayable = source.run.record.streamVersion == currentStreamVersion;
    return replayable && source.time >= 100 ? std::floor(source.time) : source.time;
}

/// Three round times on the way to the present, and the present.
QString suggestedTimes(double present) {
    const double unit = std::max(1.0, std::pow(10, std::floor(std::log10(present + 1)) - 1));
    QStringList times;
    for (const double share : {0.25, 0.5, 0.75})
        times << toQString(formatFixed(unit * std::floor(share * present / unit), 0));
    times << toQString(formatNumber(present));
    times.removeDuplicates();
    return times.join(", ");
}

double timeIn(const QLineEdit& field) {
    const std::vector<double> times = parseTimes(field.text().toStdString());
    if (times.size() != 1)
        throw InputError(inQuotes(field.text().toStdString()) + " must be one time");
    return times.front();
}

} // namespace

Figure ExportChoice::figure(const ExportSource& source, const ExportControl& control) const {
    if (subject == ExportSubject::Chart) {
        const ChartFigure& chosen = source.charts.at(chart);
        Replay replay(source.run.record, 0, source.time, control);
        replay.goTo(source.time);
        // A study's chart may be of other conditions, and then has nothing to do with this run.
        const bool ofThisRun = chosen.parameters == source.run.record.start ||
                               chosen.parameters == replay.moment().parameters;
        return {chosen, ofThisRun ? std::optional(SavedRun{replay.recordSoFar(), source.run.preset})
                                  : std::nullopt};
    }
    Figure result = latticeFigure(source.run, times, control, source.depletion);
    auto& lattices = std::get<LatticeFigure>(result.content);
    lattices.crop = region;
    lattices.columns = columns;
    return result;
}

ExportForm::ExportForm(const ExportSource& source, const QSettings& settings)
    : source_(source), figureExtension_(settings.value("export/format", ".png").toString()) {
    setObjectName("exportForm");
    rows_->setContentsMargins({});
    subject_->setObjectName("subject");
    const auto addSubject = [this](const QString& label, ExportSubject subject) {
        subject_->addItem(label, QVariant::fromValue(subject));
    };
    addSubject("The lattice", ExportSubject::Lattice);
    addSubject("A strip of snapshots", ExportSubject::Strip);
    addSubject("A movie", ExportSubject::Movie);
    for (int chart = 0; chart < std::ssize(source.charts); ++chart) {
        addSubject("Chart: " + source.charts[chart].plot.title, ExportSubject::Chart);
        subject_->setItemData(subject_->count() - 1, chart, chartIndexRole);
    }
    subject_->setMaxVisibleItems(subject_->count());
    rows_->addRow("&Show", subject_);
    format_->setObjectName("format");
    rows_->addRow("F&ormat", format_);
    times_ = addText("times", "&Times", suggestedTimes(nearPresent(source)));
    times_->setToolTip("A panel for each time. Times after the present are simulated.");
    columns_ = addNumber("columns", "Panels in a &row", {0, LatticeFigure::mostPanels}, 0);
    columns_->setSpecialValueText("Automatic");
    addSizeRows();
    addMovieRows();
    addSwitches();
    for (QAbstractSpinBox* box : findChildren<QAbstractSpinBox*>()) {
        box->setButtonSymbols(QAbstractSpinBox::NoButtons);
        box->setKeyboardTracking(false);
    }
    // The fields keep their place when rows come and go.
    rows_->labelForField(subject_)->setMinimumWidth(
        fontMetrics().horizontalAdvance("Frames a second") + 12);

    width_->setValue(settings.value("export/width", singleColumnMm).toDouble());
    for (QSpinBox* box : {dpi_, textSize_})
        box->setValue(settings.value("export/" + box->objectName(), box->value()).toInt());
    widthChosen_ = width_->value() != singleColumnMm;
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportForm::followSubject);
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportForm::showWhatApplies);
    connect(width_, &QDoubleSpinBox::valueChanged, this, [this] {
        widthChosen_ = true;
        showWhatApplies();
    });
    followSubject();
}

void ExportForm::addSizeRows() {
    column_->setObjectName("column");
    column_->addItem("Single column", singleColumnMm);
    column_->addItem("Double column", doubleColumnMm);
    column_->setPlaceholderText("Other");
    rows_->addRow("Si&ze", column_);
    connect(column_, &QComboBox::activated, this, [this] {
        widthChosen_ = true;
        width_->setValue(column_->currentData().toDouble());
    });
    width_->setObjectName("width");
    width_->setRange(FigureStyle::widthsMm.low, FigureStyle::widthsMm.high);
    width_->setDecimals(1);
    width_->setSuffix(" mm");
    rows_->addRow("&Width", width_);
    const FigureStyle usual;
    dpi_ = addNumber("dpi", "Reso&lution", FigureStyle::dpis, usual.dpi);
    dpi_->setSuffix(" dpi");
    dpi_->setSingleStep(50);
    textSize_ = addNumber("text", "Te&xt", FigureStyle::textSizes, qRound(usual.textPoints));
    textSize_->setSuffix(" pt");
}

void ExportForm::addMovieRows() {
    const MovieOptions usual;
    from_ = addText("from", "Fro&m time", "0");
    to_ = addText("to", "&To time", toQString(formatNumber(nearPresent(source_))));
    to_->setToolTip("Times after the present are simulated.");
    frames_ = addNumber("frames", "F&rames", {2, MovieOptions::mostFrames}, usual.frames);
    framesPerSecond_ = addNumber("fps", "Frames a seco&nd", {1, MovieOptions::mostFramesPerSecond},
                                 usual.framesPerSecond);
    sitePixels_ = addNumber("sitePixels", "Pi&xels a site", {0, MovieOptions::mostSitePixels}, 0);
    sitePixels_->setSpecialValueText("Automatic");
}

void ExportForm::addSwitches() {
    legend_ = addSwitch("legend", "Le&gend", true);
    time_ = addSwitch("time", "T&ime", true);
    conditions_ = addSwitch("conditions", "Con&ditions and seed", true);
    fade_ = addSwitch("fade", "F&ade small clusters", source_.fadeSmallClusters);
    transparent_ = addSwitch("transparent", "Transparent bac&kground", false);
    crop_ = addSwitch("crop", "Crop to the &view", false);
    if (source_.inView.width == source_.whole.width &&
        source_.inView.height == source_.whole.height) {
        crop_->setEnabled(false);
        crop_->setToolTip("The whole lattice is in view. Zoom in before you export.");
    }
}

QSpinBox* ExportForm::addNumber(const QString& key, const QString& label, Range allowed,
                                int value) {
    auto* box = named(key, new TypedBox<QSpinBox>);
    box->setRange(qRound(allowed.low), qRound(allowed.high));
    box->setValue(value);
    rows_->addRow(label, box);
    connect(box, &QSpinBox::valueChanged, this, &ExportForm::changed);
    return box;
}

QLineEdit* ExportForm::addText(const QString& key, const QString& label, const QString& text) {
    auto* field = named(key, new QLineEdit(text));
    rows_->addRow(label, field);
    connect(field, &QLineEdit::textChanged, this, &ExportForm::changed);
    return field;
}

QCheckBox* ExportForm::addSwitch(const QString& key, const QString& label, bool on) {
    auto* box = named(key, new QCheckBox(label));
    box->setChecked(on);
    rows_->addRow(QString(), box);
    connect(box, &QCheckBox::toggled, this, &ExportForm::changed);
    return box;
}

ExportSubject ExportForm::subject() const {
    return subject_->currentData().value<ExportSubject>();
}

void ExportForm::followSubject() {
    {
        const QSignalBlocker quietFormat(format_);
        const QSignalBlocker quietWidth(width_);
        format_->clear();
        if (subject() == ExportSubject::Movie) {
            format_->addItem("GIF", ".gif");
            format_->addItem("MP4", ".mp4");
            format_->addItem("A folder of numbered frames", QString());
        } else {
            format_->addItem("PNG", ".png");
            format_->addItem("SVG", ".svg");
            format_->addItem("PDF", ".pdf");
            setExtension(figureExtension_);
        }
        if (!widthChosen_)
            width_->setValue(subject() == ExportSubject::Strip ? doubleColumnMm : singleColumnMm);
    }
    showWhatApplies();
}

void ExportForm::showWhatApplies() {
    const bool movie = subject() == ExportSubject::Movie;
    const auto showRows = [this](std::initializer_list<QWidget*> fields, bool visible) {
        for (QWidget* field : fields)
            rows_->setRowVisible(field, visible);
    };
    showRows({times_, columns_}, subject() == ExportSubject::Strip);
    showRows({column_, width_, textSize_}, !movie);
    showRows({dpi_}, extension() == ".png");
    showRows({from_, to_, frames_, framesPerSecond_, sitePixels_}, movie);
    showRows({time_, fade_, crop_}, subject() != ExportSubject::Chart);
    showRows({transparent_}, !movie || extension().isEmpty());
    column_->setCurrentIndex(column_->findData(width_->value()));
    if (!movie)
        figureExtension_ = extension();
    emit changed();
}

bool ExportForm::setExtension(const QString& extension) {
    const int index = format_->findData(extension.toLower());
    if (index >= 0)
        format_->setCurrentIndex(index);
    return index >= 0;
}

ExportChoice ExportForm::choice() const {
    ExportChoice chosen;
    chosen.subject = subject();
    chosen.style = {.widthMm = width_->value(),
                    .dpi = dpi_->value(),
                    .textPoints = static_cast<double>(textSize_->value()),
                    .legend = legend_->isChecked(),
                    .time = time_->isChecked(),
                    .conditions = conditions_->isChecked(),
                    .transparent = transparent_->isChecked() && rows_->isRowVisible(transparent_),
                    .fadeSmallClusters = fade_->isChecked()};
    chosen.region = crop_->isChecked() ? source_.inView : source_.whole;
    chosen.times = subject() == ExportSubject::Strip ? parseTimes(times_->text().toStdString())
                                                     : std::vector{source_.time};
    chosen.columns = columns_->value();
    chosen.chart = subject_->currentData(chartIndexRole).toUInt();
    if (subject() == ExportSubject::Movie)
        chosen.movie = {
            timeIn(*from_),       timeIn(*to_),  frames_->value(), framesPerSecond_->value(),
            sitePixels_->value(), chosen.region, source_.depletion};
    return chosen;
}

QString ExportForm::suggestedName() const {
    QString what = subject() == ExportSubject::Movie ? "movie" : "strip";
    if (subject() == ExportSubject::Lattice)
        what = 't' + QString::number(static_cast<qulonglong>(source_.time));
    else if (subject() == ExportSubject::Chart)
        what = source_.charts.at(subject_->currentData(chartIndexRole).toUInt())
                   .plot.title.toLower()
                   .replace(QRegularExpression("[^a-z]+"), "-");
    return QString("dimerlab-seed%1-%2").arg(source_.run.record.start.seed).arg(what);
}

void ExportForm::remember(QSettings& settings) const {
    settings.setValue("export/format", figureExtension_);
    if (widthChosen_)
        settings.setValue("export/width", width_->value());
    for (const QSpinBox* box : {dpi_, textSize_})
        settings.setValue("export/" + box->objectName(), box->value());
}

} // namespace dimerlab::ui
