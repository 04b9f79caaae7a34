#include "app/cli/figure_flags.h"

#include "app/cli/progress_line.h"
#include "app/cli/simulation_flags.h"
#include "core/io/preset.h"
#include "core/io/settings_text.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/comparison.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/open_figure.h"

#include <QGuiApplication>
#include <QRegularExpression>

#include <iostream>

namespace dimerlab::cli {
namespace {

std::optional<Species> readDepletion(const Arguments& arguments, const std::vector<RunRecord>& runs,
                                     std::optional<Species> ofPreset) {
    if (!arguments.has("--depletion"))
        return ofPreset;
    const auto species = arguments.choice<std::optional<Species>>(
        "--depletion", {{"A", Species::A}, {"B", Species::B}, {"none", std::nullopt}});
    const auto isLocal = [](const Conditions& one) { return one.extensions.transport.isLocal(); };
    if (species && std::ranges::none_of(runs, [&isLocal](const RunRecord& run) {
            return std::ranges::any_of(conditionsIn(run), isLocal);
        }))
        throw InputError("--depletion needs a run with --transport local; with fast transport "
                         "the solution is the same everywhere");
    return species;
}

/// None without --compare.
std::vector<RunRecord> readCompared(const Arguments& arguments, const RunRecord& record) {
    const std::vector<std::string> given = arguments.texts("--compare");
    if (given.empty())
        return {};
    if (given.size() > 1)
        throw InputError("--compare takes one setting, and so can be given only once");
    std::vector<RunRecord> runs = ui::comparedRuns(record, given.front());
    const Parameter key = parameterCalled(given.front().substr(0, given.front().find('=')));
    for (const auto& [flagged, text] : settingsIn(arguments))
        if (flagged == key ||
            (key == Parameter::Mu && (flagged == Parameter::MuA || flagged == Parameter::MuB)))
            throw InputError(flagOf(flagged) +
                             " sets what --compare varies; leave one of them out");
    return runs;
}

std::optional<ui::SiteRegion> readCrop(const Arguments& arguments, LatticeSize size) {
    const std::optional<std::string> text = arguments.text("--crop");
    if (!text)
        return std::nullopt;
    const QRegularExpressionMatch match =
        QRegularExpression(R"(^(\d{1,4}),(\d{1,4}),(\d{1,4})[,x](\d{1,4})$)")
            .match(QString::fromStdString(*text).remove(' '));
    const auto number = [&match](int group) { return match.captured(group).toInt(); };
    const ui::SiteRegion region{{number(1), number(2)}, number(3), number(4)};
    if (!size.contains(region.corner) || !size.contains({region.width - 1, region.height - 1}))
        arguments.reject("--crop", "X,Y,W,H: a site of the " + std::to_string(size.width) + "x" +
                                       std::to_string(size.height) +
                                       " lattice, and a size that fits in it");
    return region;
}

ui::AxisChoice withAxisFlag(ui::AxisChoice choice, const std::string& flag, const QString& value) {
    Arguments one;
    one.add(flag, value.trimmed().toStdString());
    if (flag.ends_with("scale")) {
        choice.scale = one.choice<ui::AxisScale>(
            flag, {{"linear", ui::AxisScale::Linear}, {"log", ui::AxisScale::Logarithmic}});
        return choice;
    }
    const QStringList ends = value.split(':');
    for (const auto& [text, limit] :
         {std::pair{ends.front(), &choice.low}, {ends.back(), &choice.high}}) {
        *limit = parseNumber(text.toStdString());
        if (ends.size() != 2 || (!*limit && !text.trimmed().isEmpty()))
            one.reject(flag, "two limits, such as 0:200, or one, such as :200");
    }
    return choice;
}

void readAxis(const Arguments& arguments, const std::string& axis,
              ui::AxisChoice ui::AxisChoices::*chosen, ui::FigurePlan& plan) {
    for (const std::string& flag : {axis + "-range", axis + "-scale"})
        for (const std::string& given : arguments.texts(flag)) {
            const QString text = QString::fromStdString(given);
            std::vector<ui::Subject> charts =
                text.contains('=') ? ui::parseSubjects(text.section('=', 0, 0).toStdString())
                                   : plan.subjects;
            std::erase_if(charts, [&plan](ui::Subject one) {
                return one == ui::Subject::Lattice || !plan.shows(one);
            });
            if (charts.empty())
                throw InputError(joined({flag, given, "is for no chart that --show names"}, " "));
            for (const ui::Subject chart : charts)
                plan.axes[chart].*chosen =
                    withAxisFlag(plan.axes[chart].*chosen, flag, text.section('=', -1));
        }
}

} // namespace

std::vector<Flag> withFigureFlags(std::vector<Flag> own) {
    own.insert(
        own.begin(),
        {{"FILE", "FILE", "A saved run, an exported PNG, or a preset's name or file."},
         {"--show", "NAME,...",
          "Panels, in order: lattice, growth, coverage, free-energy, rate. Default lattice."},
         {"--compare", "KEY=V1,V2",
          "The run at each of 2 to 4 values of a setting, such as alpha=0.1,0.5, with shared "
          "charts."}});
    own.insert(
        own.end(),
        {{"--crop", "X,Y,W,H", "Show W x H sites from this lower left site."},
         {"--depletion", "A|B|none",
          "Shade where this solute is depleted, with local transport. Default: "
          "as the preset says."},
         {"--x-range", "[CHART=]FROM:TO",
          "Limits of the x axis, of every chart or of one. Either may be left out."},
         {"--y-range", "[CHART=]FROM:TO", "Limits of the y axis."},
         {"--x-scale", "[CHART=]linear|log", "The scale of the x axis."},
         {"--y-scale", "[CHART=]linear|log", "The scale of the y axis."},
         {"--counted", "", "Add the points counted in the run to the free energy and the rate."},
         {"--font", "dejavu|sans|serif",
          "The last two have the widths of Arial and Times. Default dejavu."},
         {"--no-legend", "", "Leave out the legend."},
         {"--no-time", "", "Leave out the time."},
         {"--no-conditions", "", "Keep conditions and seed to the metadata."},
         {"--no-annotations", "", "Leave out a chart's marks, barrier labels and nuclei."},
         {"--no-fade", "", "Draw small clusters in full colour."},
         {"--transparent", "", "Leave out the white background."}});
    for (const ParameterSpec& declared : parameterSpecs())
        own.push_back({flagOf(declared.id), "VALUE",
                       std::string(declared.label) + ", in the place of a preset's."});
    return own;
}

DrawnRun readDrawnRun(const Arguments& arguments, const std::stop_token& stop) {
    ProgressLine progress;
    const Watcher loading = progress.watcher("loading", stop);
    const std::optional<std::string> file = arguments.text("FILE");
    if (!file)
        throw InputError("give a saved run, an exported PNG or a preset to draw, such as " +
                         builtInPresets().front().name);
    const std::vector<Setting> settings = settingsIn(arguments);

    if (const std::optional<SavedRun> saved = ui::runInFile(*file, loading)) {
        if (!settings.empty())
            throw InputError(flagOf(settings.front().parameter) + " can change a preset, but " +
                             inQuotes(*file) + " is a run that has already been made");
        const auto lesson = std::ranges::find(builtInPresets(), saved->preset, &Preset::name);
        const Showing show = lesson != builtInPresets().end() ? lesson->show : Showing{};
        return {*saved, saved->record.endTime(), show.depletion};
    }
    const Preset preset = loadPreset(*file);
    const bool builtIn = std::ranges::find(builtInPresets(), preset) != builtInPresets().end();
    const SavedRun run{
        startRun(preset, withSettings(preset.parameters, settings), EngineChoice::Auto, loading)
            .record(),
        builtIn ? preset.name : ""};
    return {run, std::min(30 * preset.speed, 1e6), preset.show.depletion};
}

std::filesystem::path readOutput(const Arguments& arguments) {
    const std::optional<std::string> output = arguments.text("--output");
    if (!output)
        throw InputError("give the file to write with --output");
    return *output;
}

ui::FigureStyle readSwitches(const Arguments& arguments) {
    Arguments::Choices<ui::Typeface> typefaces;
    for (const ui::Typeface& typeface : ui::typefaces)
        typefaces.emplace_back(typeface.name, typeface);
    return {.legend = !arguments.has("--no-legend"),
            .time = !arguments.has("--no-time"),
            .conditions = !arguments.has("--no-conditions"),
            .transparent = arguments.has("--transparent"),
            .fadeSmallClusters = !arguments.has("--no-fade"),
            .typeface = arguments.choice("--font", typefaces),
            .annotations = !arguments.has("--no-annotations")};
}

ui::FigurePlan readPlan(const Arguments& arguments, const DrawnRun& drawn) {
    const RunRecord& record = drawn.run.record;
    const std::vector<RunRecord> compared = readCompared(arguments, record);
    ui::FigurePlan plan{
        .subjects = ui::parseSubjects(arguments.text("--show").value_or("lattice")),
        .until = drawn.end,
        .crop = readCrop(arguments, record.start.size),
        .depletion = readDepletion(arguments, compared.empty() ? std::vector{record} : compared,
                                   drawn.depletion),
        .countedPoints = arguments.has("--counted")};
    plan.compare(compared);
    readAxis(arguments, "--x", &ui::AxisChoices::x, plan);
    readAxis(arguments, "--y", &ui::AxisChoices::y, plan);
    return plan;
}

void saveChart(const ui::ChartFigure& chart, const std::string& stem) {
    for (const char* extension : {".png", ".svg", ".pdf"})
        ui::saveFigure({chart}, {}, stem + extension);
}

std::shared_ptr<void> startQt() {
    // Neither a desktop's theme nor its scale may reach a figure.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* variable : {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_FONT_DPI"})
        qunsetenv(variable);
    QGuiApplication::setDesktopSettingsAware(false);
    static std::string program = "dimerlab-cli";
    static std::array<char*, 2> words{program.data(), nullptr};
    static int count = 1;
    // Qt's remarks on the locale and the runtime folder are of no use here.
    const QtMessageHandler usual = qInstallMessageHandler(
        [](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
            if (type == QtCriticalMsg || type == QtFatalMsg)
                std::cerr << message.toStdString() << '\n';
        });
    auto application = std::make_shared<QGuiApplication>(count, words.data());
    qInstallMessageHandler(usual);
    return application;
}

} // namespace dimerlab::cli
