#include "ui/figures/movie.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/captions.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/layout.h"
#include "ui/figures/movie_writer.h"

#include <algorithm>
#include <cmath>
#include <list>
#include <set>

namespace dimerlab::ui {
namespace {

/// Cuts the curves short, and keeps the axes that the whole of them needs.
void revealUpTo(double x, PlotData& plot) {
    for (Curve& curve : plot.curves) {
        for (const QPointF& point : curve.points) {
            plot.x.cover(point.x());
            plot.y.cover(point.y());
        }
        curve.points.erase(std::find_if(curve.points.begin() + 1, curve.points.end(),
                                        [x](QPointF point) { return point.x() > x; }),
                           curve.points.end());
    }
}

/// The run, or those that are compared.
std::vector<const RunRecord*> recordsShown(const RunRecord& record, const FigurePlan& plan) {
    std::vector<const RunRecord*> records(plan.compared.size());
    std::ranges::transform(plan.compared, records.begin(),
                           [](const ComparedRun& run) { return &run.record; });
    return records.empty() ? std::vector{&record} : records;
}

/// The start, and each change of conditions.
std::set<double> timesOfConditions(const std::vector<const RunRecord*>& records) {
    std::set<double> times{0};
    for (const RunRecord* record : records)
        for (const TimedEdit& timed : record->edits)
            if (std::holds_alternative<Conditions>(timed.edit))
                times.insert(record->start.size.timeAt(timed.moves));
    return times;
}

/// Goes through the runs of a movie in step.
class MovieReplay {
public:
    MovieReplay(const RunRecord& record, double from, const MovieOptions& options,
                const Watcher& watcher) {
        for (const RunRecord* shown : recordsShown(record, options.plan))
            replays_.emplace_back(*shown, from, options.to, watcher, options.plan.depletion);
    }

    std::vector<Moment> at(double time) {
        std::vector<Moment> moments;
        for (Replay& replay : replays_) {
            replay.goTo(time);
            moments.push_back(replay.moment());
        }
        return moments;
    }

private:
    std::list<Replay> replays_;
};

/// Draws moments on a canvas whose size never changes.
class FramePainter {
public:
    FramePainter(const RunRecord& record, const MovieOptions& options, const FigureStyle& style,
                 const Watcher& watcher)
        : style_(style), plan_(options.plan) {
        if (options.to <= options.from)
            throw InputError("a movie must end after it starts, but runs from time " +
                             formatNumber(options.from) + " to " + formatNumber(options.to));
        if (!plan_.shows(Subject::Lattice))
            throw InputError("a movie must show the lattice");
        charts_ = chartsOf(record, plan_, options.to, watcher);
        const std::vector<const RunRecord*> records = recordsShown(record, plan_);
        const std::size_t panels = records.size() + charts_.size();
        if (records.size() > 1)
            plan_.columns = static_cast<int>(
                std::max<std::size_t>(records.size(), charts_.size() == 3 ? 3 : 2));
        else
            plan_.columns = panels == 2 || panels == 4 ? 2 : 3;
        style_.widthMm = panels == 1 ? 100 : singleColumnMm * std::min(3, plan_.columns);
        style_.heightMm.reset();
        style_.textPoints = FigureStyle{}.textPoints;
        std::vector<Moment> moments;
        moments.reserve(records.size());
        for (const RunRecord* run : records)
            moments.push_back({run->start, 0, {{run->start.size, {}}, run->start.conditions}});
        description_ = figureDescription(figureAt(moments));
        const SiteRegion region = regionOf({moments, plan_.crop});
        const int usualPixels = (panels <= 2 ? 600 : 400) / std::max(region.width, region.height);
        scale_ = (options.sitePixels > 0 ? options.sitePixels : std::max(1, usualPixels)) /
                 layOut(figureAt(moments), style_).siteSide;

        // Other conditions may take another line.
        QSizeF room;
        for (const double time : timesOfConditions(records))
            for (const bool known : {false, true}) {
                for (std::size_t index = 0; index < records.size(); ++index) {
                    Moment& moment = moments[index];
                    moment.parameters = parametersAtTime(*records[index], time);
                    moment.depletion.reset();
                    if (plan_.depletion &&
                        moment.parameters.conditions.extensions.transport.isLocal())
                        moment.depletion = {*plan_.depletion, known};
                }
                room = room.expandedTo(layOut(figureAt(moments), style_).size);
            }
        // Video halves the resolution of colour, so it needs even sides.
        pixels_ = QSize(qCeil(room.width() * scale_ / 2), qCeil(room.height() * scale_ / 2)) * 2;
    }

    [[nodiscard]] QSize pixels() const { return pixels_; }
    [[nodiscard]] const QString& description() const { return description_; }

    [[nodiscard]] QImage draw(const std::vector<Moment>& moments) const {
        const Figure figure = figureAt(moments);
        QImage image = rasterise(layOut(figure, style_), pixels_, scale_, style_.transparent);
        image.setText("Title", figureTitle(figure));
        image.setText("Description", figureDescription(figure));
        return image;
    }

private:
    [[nodiscard]] Figure figureAt(const std::vector<Moment>& moments) const {
        const LatticeFigure lattices{moments, plan_.crop};
        if (charts_.empty() && plan_.compared.empty())
            return {lattices};
        std::map<Subject, ChartFigure> charts = charts_;
        for (auto& [subject, chart] : charts)
            if (subject <= Subject::Coverage) {
                revealUpTo(moments.front().time / chart.plot.x.unit, chart.plot);
                chart.parameters = moments.back().parameters; // It has come as far as they have.
            }
        Composite frame = composed(plan_, lattices, std::move(charts));
        frame.lettered = false;
        return {std::move(frame)};
    }

    FigureStyle style_;
    FigurePlan plan_;
    std::map<Subject, ChartFigure> charts_;
    QString description_;
    double scale_ = 1;
    QSize pixels_;
};

/// Whole times read better, where the steps are long enough to stay even.
double frameTime(const MovieOptions& options, int frame) {
    const double step = (options.to - options.from) / (options.frames - 1);
    const double time = options.from + frame * step;
    if (frame + 1 == options.frames)
        return options.to;
    return step >= 10 && frame > 0 ? std::round(time) : time;
}

} // namespace

MovieFormat movieFormatOf(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::string extension = extensionOf(path);
    if (extension == ".gif")
        return MovieFormat::Gif;
    if (extension == ".mp4")
        return MovieFormat::Mp4;
    if (!path.empty() && (extension.empty() || std::filesystem::is_directory(path, ignored)))
        return MovieFormat::Frames;
    throw InputError("a movie's name must end in .gif or .mp4, or be a folder, but is " +
                     inQuotes(path.string()));
}

QImage lastMovieFrame(const SavedRun& run, const MovieOptions& options, FigureStyle style,
                      const Watcher& watcher) {
    const FramePainter painter(run.record, options, style, watcher);
    return painter.draw(MovieReplay(run.record, 0, options, watcher).at(options.to));
}

void saveMovie(const SavedRun& run, const MovieOptions& options, FigureStyle style,
               const std::filesystem::path& path, const Watcher& watcher) {
    const MovieFormat format = movieFormatOf(path);
    if (style.transparent && format != MovieFormat::Frames)
        throw InputError("of movies, only numbered frames can have a transparent background");
    const FramePainter painter(run.record, options, style, watcher);
    const bool extended =
        std::ranges::any_of(recordsShown(run.record, options.plan), [](const RunRecord* record) {
            return std::ranges::any_of(conditionsIn(*record), &Extensions::any,
                                       &Conditions::extensions);
        });
    checkImageSize(painter.pixels());
    const MovieInfo info{path,     options.framesPerSecond, painter.description(), watcher.stop,
                         extended, watcher.onWarning};
    const auto makeWriter = format == MovieFormat::Gif   ? makeGifWriter
                            : format == MovieFormat::Mp4 ? makeMp4Writer
                                                         : makeFrameWriter;
    const std::unique_ptr<MovieWriter> writer = makeWriter(info);

    MovieReplay replay(run.record, options.from, options, watcher);
    for (int frame = 0; frame < options.frames; ++frame)
        writer->add(painter.draw(replay.at(frameTime(options, frame))));
    writer->finish();
}

} // namespace dimerlab::ui
