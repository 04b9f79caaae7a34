#include "ui/dialogs/export_form.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_widgets.h"

#include <QMetaProperty>
#include <QRegularExpression>

#include <cmath>

namespace dimerlab::ui {
namespace {

/// A running simulation is seldom caught at a whole time.
double nearPresent(const ExportSource& source) {
    const bool replayable = source.run.record.streamVersion == currentStreamVersion;
    return replayable && source.time >= 100 ? std::floor(source.time) : source.time;
}

/// An empty field means now, as the word does.
std::vector<double> timesIn(const QLineEdit& field, double now) {
    QString text = field.text().trimmed();
    if (text.isEmpty())
        return {now};
    return parseTimes(
        text.replace("now", toQString(formatNumber(now)), Qt::CaseInsensitive).toStdString());
}

double timeIn(const QLineEdit& field, double now) {
    const std::vector<double> times = timesIn(field, now);
    if (times.size() != 1)
        throw InputError(inQuotes(field.text().toStdString()) + " must be one time");
    return times.front();
}

} // namespace

ExportForm::ExportForm(const ExportSource& source, const QSettings& settings)
    : source_(source), panels_(new PanelPicker(source, settings)),
      compare_(new CompareField(source)), axes_(new AxisFields(settings)) {
    setObjectName("exportForm");
    rows_->setContentsMargins(0, 0, 6, 0);
    rows_->setVerticalSpacing(5);
    rows_->addRow("Show", panels_);
    rows_->addRow("Compare", compare_);
    addFormats();
    times_ = makeText("times", {}, {});
    times_->setPlaceholderText("now, or such as 0, 5000");
    times_->setToolTip(
        "The lattice at each time, or at FROM:TO:STEP. Later times than now are simulated.");
    rows_->addRow("&Times", times_);
    columns_ = makeNumber("columns", {}, {0, LatticeFigure::mostPanels}, 0);
    columns_->setSpecialValueText("Automatic");
    rows_->addRow("In a &row", columns_);
    addMovieRows();
    addSizeRows();
    rows_->addRow("Axes", axes_);
    addSwitches();
    for (QAbstractSpinBox* box : findChildren<QAbstractSpinBox*>()) {
        box->setButtonSymbols(QAbstractSpinBox::NoButtons);
        box->setKeyboardTracking(false);
    }
    // The fields keep their place when rows come and go.
    rows_->labelForField(format_)->setMinimumWidth(fontMetrics().horizontalAdvance("Resolution") +
                                                   8);
    recall(settings);

    for (const QComboBox* list : {format_, column_, font_})
        connect(list, &QComboBox::currentIndexChanged, this, &ExportForm::showWhatApplies);
    connect(times_, &QLineEdit::textChanged, this, &ExportForm::showWhatApplies);
    connect(panels_, &PanelPicker::changed, this, &ExportForm::showWhatApplies);
    connect(compare_, &CompareField::changed, this, &ExportForm::showWhatApplies);
    connect(axes_, &AxisFields::changed, this, &ExportForm::changed);
    showWhatApplies();
}

void ExportForm::addFormats() {
    format_ = makeList(
        "format", {},
        {{"PNG", ".png"}, {"SVG", ".svg"}, {"PDF", ".pdf"}, {"CSV, the numbers alone", ".csv"}});
    if (source_.asked != Subject::OtherChart) {
        format_->addItem("GIF movie", ".gif");
        format_->addItem("MP4 movie", ".mp4");
        format_->addItem("A folder of movie frames", QString());
        format_->addItem("XYZ, for OVITO and ASE", ".xyz");
    }
    rows_->addRow("F&ormat", format_);
}

void ExportForm::addSizeRows() {
    column_ = makeList("column", "Width",
                       {{"Automatic", "auto"},
                        {"Single column", "single"},
                        {"Double column", "double"},
                        {"Other", "other"}});
    column_->setToolTip("A journal's single column is 85 mm, and its double column 178");
    width_ = named("width", new TypedBox<QDoubleSpinBox>, "Width in millimetres");
    width_->setRange(FigureStyle::widthsMm.low, FigureStyle::widthsMm.high);
    width_->setDecimals(1);
    width_->setSuffix(" mm");
    width_->setValue(singleColumnMm);
    connect(width_, &QDoubleSpinBox::valueChanged, this, &ExportForm::changed);
    addPair("&Width", column_, width_);

    height_ = makeNumber("height", {}, {0, FigureStyle::widthsMm.high}, 0, "mm");
    height_->setSpecialValueText("Automatic");
    rows_->addRow("&Height", height_);
    const FigureStyle usual;
    dpi_ = makeNumber("dpi", {}, FigureStyle::dpis, usual.dpi, "dpi");
    dpi_->setSingleStep(50);
    rows_->addRow("Reso&lution", dpi_);
    font_ = makeList("font", "Font", {});
    for (const Typeface& typeface : typefaces)
        font_->addItem(typeface.family, typeface.name);
    textSize_ = makeNumber("text", "Size of the text", FigureStyle::textSizes,
                           qRound(usual.textPoints), "pt");
    addPair("Te&xt", font_, textSize_);
}

void ExportForm::addMovieRows() {
    const MovieOptions usual;
    from_ = makeText("from", "From time", "0");
    to_ = makeText("to", "To time", {});
    for (QLineEdit* field : {from_, to_})
        field->setPlaceholderText("now");
    to_->setToolTip("Times after the present are simulated.");
    addPair("Fro&m, to", from_, to_);
    frames_ = makeNumber("frames", "Frames", {2, MovieOptions::mostFrames}, usual.frames);
    framesPerSecond_ = makeNumber("fps", "Frames a second", {1, MovieOptions::mostFramesPerSecond},
                                  usual.framesPerSecond, "a second");
    addPair("F&rames", frames_, framesPerSecond_);
    sitePixels_ = makeNumber("sitePixels", {}, {0, MovieOptions::mostSitePixels}, 0, "pixels");
    sitePixels_->setSpecialValueText("Automatic");
    rows_->addRow("A &site", sitePixels_);
}

void ExportForm::addSwitches() {
    const auto add = [this](const QString& key, const QString& label, bool on) {
        auto* box = named(key, new QCheckBox(label));
        box->setChecked(on);
        rows_->addRow(QString(), box);
        connect(box, &QCheckBox::toggled, this, &ExportForm::changed);
        return box;
    };
    legend_ = add("legend", "Le&gend", true);
    time_ = add("time", "T&ime", true);
    conditions_ = add("conditions", "Con&ditions and seed", true);
    annotations_ = add("annotations", "A&nnotations", true);
    annotations_->setToolTip("A chart's marks, barrier labels, nuclei and results in words");
    counted_ = add("counted", "&Points counted in this run", false);
    fade_ = add("fade", "F&ade small clusters", source_.fadeSmallClusters);
    transparent_ = add("transparent", "Transparent bac&kground", false);
    outlines_ = add("outlines", "Text as o&utlines", false);
    outlines_->setToolTip("Shapes that need no font, and can no longer be edited as text");
    crop_ = add("crop", "Crop to the &view", false);
}

QSpinBox* ExportForm::makeNumber(const QString& key, const QString& spoken, Range allowed,
                                 int value, const QString& unit) const {
    auto* box = named(key, new TypedBox<QSpinBox>, spoken);
    box->setRange(qRound(allowed.low), qRound(allowed.high));
    box->setValue(value);
    box->setSuffix(unit.isEmpty() ? unit : ' ' + unit);
    connect(box, &QSpinBox::valueChanged, this, &ExportForm::changed);
    return box;
}

QLineEdit* ExportForm::makeText(const QString& key, const QString& spoken,
                                const QString& text) const {
    auto* field = named(key, new QLineEdit(text), spoken);
    connect(field, &QLineEdit::textChanged, this, &ExportForm::changed);
    return field;
}

QComboBox* ExportForm::makeList(const QString& key, const QString& spoken,
                                const QList<std::pair<QString, QVariant>>& entries) {
    auto* list = named(key, new QComboBox, spoken);
    for (const auto& [text, value] : entries)
        list->addItem(text, value);
    return list;
}

void ExportForm::addPair(const QString& label, QWidget* first, QWidget* second) {
    QWidget* pair = frameOf(rowOf({{first, 1}, {second}}, {QMargins(), 4}));
    pair->setFocusProxy(first);
    rows_->addRow(label, pair);
}

QList<QWidget*> ExportForm::keptFields() const {
    return {format_,  column_,      width_,           height_,     dpi_,    font_, textSize_,
            columns_, frames_,      framesPerSecond_, sitePixels_, legend_, time_, conditions_,
            counted_, transparent_, annotations_,     outlines_,   times_,  from_, to_};
}

void ExportForm::recall(const QSettings& settings) {
    for (QWidget* field : keptFields()) {
        const QVariant kept = settings.value("export/" + field->objectName());
        if (auto* list = qobject_cast<QComboBox*>(field))
            list->setCurrentIndex(kept.isValid() ? std::max(0, list->findData(kept.toString()))
                                                 : 0);
        else if (kept.isValid())
            field->metaObject()->userProperty().write(field, kept);
    }
    // The format that was kept may not suit the panels that were asked for.
    const bool hasLattice = std::ranges::count(panels_->subjects(), Subject::Lattice) > 0;
    if (isMovie() || extension() == ".xyz" ? !hasLattice : extension() == ".csv" && hasLattice)
        format_->setCurrentIndex(0);
}

void ExportForm::remember(QSettings& settings) const {
    for (const QWidget* field : keptFields()) {
        const auto* list = qobject_cast<const QComboBox*>(field);
        settings.setValue("export/" + field->objectName(),
                          list != nullptr ? list->currentData()
                                          : field->metaObject()->userProperty().read(field));
    }
    panels_->remember(settings);
    axes_->remember(settings);
}

bool ExportForm::isMovie() const {
    return extension() == ".gif" || extension() == ".mp4" || extension().isEmpty();
}

bool ExportForm::isFigure() const {
    return extension() == ".png" || extension() == ".svg" || extension() == ".pdf";
}

void ExportForm::showWhatApplies() {
    const FigurePlan plan{panels_->subjects()};
    const bool movie = isMovie();
    const bool printed = isFigure();
    const bool drawn = printed || movie;
    const bool particles = extension() == ".xyz";
    const bool lattice = drawn && plan.shows(Subject::Lattice);
    const bool chart = drawn && plan.subjects != std::vector{Subject::Lattice};
    const bool zoomed =
        source_.inView.width < source_.whole.width || source_.inView.height < source_.whole.height;
    const auto showRows = [this](std::initializer_list<QWidget*> fields, bool visible) {
        for (QWidget* field : fields)
            rows_->setRowVisible(field, visible);
    };
    showRows({panels_, compare_}, source_.asked != Subject::OtherChart && !particles);
    showRows({times_}, particles || (printed && lattice));
    showRows({columns_},
             printed && (plan.subjects.size() > 1 ||
                         (lattice && (compare_->compares() ||
                                      times_->text().contains(QRegularExpression("[,;:]"))))));
    showRows({from_->parentWidget(), frames_->parentWidget(), sitePixels_}, movie);
    showRows({column_->parentWidget()}, printed);
    showRows({height_}, printed && chart);
    showRows({dpi_}, extension() == ".png");
    showRows({axes_, annotations_}, chart);
    showRows({outlines_}, printed && extension() != ".png");
    showRows({font_->parentWidget(), legend_, conditions_}, drawn);
    showRows({time_, fade_}, lattice);
    showRows({counted_},
             !particles && (plan.shows(Subject::FreeEnergy) || plan.shows(Subject::Rate)));
    showRows({transparent_}, printed || extension().isEmpty());
    showRows({crop_}, lattice && zoomed);
    width_->setVisible(column_->currentData() == "other");
    textSize_->setVisible(printed);
    axes_->offer(plan.subjects);
    emit changed();
}

bool ExportForm::setExtension(const QString& extension) {
    const int index = format_->findData(extension.toLower());
    if (index >= 0)
        format_->setCurrentIndex(index);
    return index >= 0;
}

FigurePlan ExportForm::plan() const {
    if (extension() == ".xyz")
        return {.times = timesIn(*times_, source_.time)};
    FigurePlan plan{.subjects = panels_->subjects(),
                    .times = {source_.time},
                    .until = source_.time,
                    .crop = crop_->isChecked() ? source_.inView : source_.whole,
                    .columns = columns_->value(),
                    .depletion = source_.depletion,
                    .countedPoints = counted_->isChecked(),
                    .axes = axes_->choices(),
                    .charts = source_.charts};
    if (rows_->isRowVisible(times_))
        plan.times = timesIn(*times_, source_.time);
    if (isMovie() || std::ranges::max(plan.times) > source_.time) // The window's charts end now.
        std::erase_if(plan.charts,
                      [](const auto& chart) { return chart.first <= Subject::Coverage; });
    compare_->addTo(plan);
    return plan;
}

ExportChoice ExportForm::choice() const {
    const FigurePlan plan = this->plan();
    const QMap<QString, double> widths{
        {"auto", plan.usualWidthMm()}, {"single", singleColumnMm}, {"double", doubleColumnMm}};
    ExportChoice chosen{
        {.widthMm = widths.value(column_->currentData().toString(), width_->value()),
         .dpi = dpi_->value(),
         .textPoints = static_cast<double>(textSize_->value()),
         .legend = legend_->isChecked(),
         .time = time_->isChecked(),
         .conditions = conditions_->isChecked(),
         .transparent = transparent_->isChecked() && rows_->isRowVisible(transparent_),
         .fadeSmallClusters = fade_->isChecked(),
         .typeface = typefaces.at(font_->currentIndex()),
         .annotations = annotations_->isChecked(),
         .textAsOutlines = outlines_->isChecked() && rows_->isRowVisible(outlines_)},
        plan};
    chosen.stillSampling = source_.stillSampling &&
                           (plan.shows(Subject::FreeEnergy) || plan.shows(Subject::Rate)) &&
                           (plan.compared.empty() || !plan.compared.front().charts.empty());
    if (height_->value() > 0)
        chosen.style.heightMm = height_->value();
    if (isMovie())
        chosen.movie = {timeIn(*from_, nearPresent(source_)),
                        timeIn(*to_, nearPresent(source_)),
                        frames_->value(),
                        framesPerSecond_->value(),
                        sitePixels_->value(),
                        plan};
    return chosen;
}

QString ExportForm::suggestedName() const {
    const std::vector<Subject>& subjects = panels_->subjects();
    QString what = 't' + QString::number(static_cast<qulonglong>(source_.time));
    if (isMovie())
        what = "movie";
    else if (extension() == ".xyz")
        what = times_->text().isEmpty() ? what : "frames";
    else if (compare_->compares())
        what = "compared";
    else if (subjects.size() > 1 || (rows_->isRowVisible(times_) && !times_->text().isEmpty()))
        what = "panels";
    else if (subjects.front() != Subject::Lattice)
        what = fileStem(source_.charts.at(subjects.front()).plot.title);
    return QString("dimerlab-seed%1-%2").arg(source_.run.record.start.seed).arg(what);
}

} // namespace dimerlab::ui
