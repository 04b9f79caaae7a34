#include "ui/figures/movie.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/captions.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/layout.h"
#include "ui/figures/movie_writer.h"

#include <algorithm>
#include <cmath>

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
        const std::size_t panels = plan_.subjects.size();
        plan_.columns = panels == 2 || panels == 4 ? 2 : 3;
        style_.widthMm = panels == 1 ? 100 : singleColumnMm * plan_.columns;
        style_.heightMm.reset();
        style_.textPoints = FigureStyle{}.textPoints;
        const LatticeSize size = record.start.size;
        Moment moment{record.start, 0, {{size, {}}, record.start.conditions}};
        description_ = figureDescription(figureAt(moment));
        const SiteRegion region = plan_.crop.value_or(SiteRegion{{}, size.width, size.height});
        const int usualPixels = (panels <= 2 ? 600 : 400) / std::max(region.width, region.height);
        scale_ = (options.sitePixels > 0 ? options.sitePixels : std::max(1, usualPixels)) /
                 layOut(figureAt(moment), style_).siteSide;

        // Other conditions may take another line.
        QSizeF room;

        for (const Conditions& conditions : conditionsIn(record)) {
            moment.parameters.conditions = conditions;
            for (const bool known : {false, true}) {
                moment.depletion.reset();
                if (plan_.depletion && conditions.extensions.transport.isLocal())
                    moment.depletion = {*plan_.depletion, known};
                room = room.expandedTo(layOut(figureAt(moment), style_).size);
            }
        }
        // Video halves the resolution of colour, so it needs even sides.
        pixels_ = QSize(qCeil(room.width() * scale_ / 2), qCeil(room.height() * scale_ / 2)) * 2;
    }

    [[nodiscard]] QSize pixels() const { return pixels_; }
    [[nodiscard]] const QString& description() const { return description_; }

    [[nodiscard]] QImage draw(const Moment& moment) const {
        const Figure figure = figureAt(moment);
        QImage image = rasterise(layOut(figure, style_), pixels_, scale_, style_.transparent);
        image.setText("Title", figureTitle(figure));
        image.setText("Description", figureDescription(figure));
        return image;
    }

private:
    [[nodiscard]] Figure figureAt(const Moment& moment) const {
        const LatticeFigure lattice{{moment}, plan_.crop};
        if (charts_.empty())
            return {lattice};
        std::map<Subject, ChartFigure> charts = charts_;
        for (auto& [subject, chart] : charts)
            if (subject <= Subject::Coverage)
                revealUpTo(moment.time / chart.plot.x.unit, chart.plot);
        return {composed(plan_, lattice, std::move(charts))};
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
    Replay replay(run.record, 0, options.to, watcher, options.plan.depletion);
    replay.goTo(options.to);
    return painter.draw(replay.moment());
}

void saveMovie(const SavedRun& run, const MovieOptions& options, FigureStyle style,
               const std::filesystem::path& path, const Watcher& watcher) {
    const MovieFormat format = movieFormatOf(path);
    if (style.transparent && format != MovieFormat::Frames)
        throw InputError("of movies, only numbered frames can have a transparent background");
    const FramePainter painter(run.record, options, style, watcher);
    const bool extended =
        std::ranges::any_of(conditionsIn(run.record), &Extensions::any, &Conditions::extensions);
    checkImageSize(painter.pixels());
    const MovieInfo info{path,     options.framesPerSecond, painter.description(), watcher.stop,
                         extended, watcher.onWarning};
    const auto makeWriter = format == MovieFormat::Gif   ? makeGifWriter
                            : format == MovieFormat::Mp4 ? makeMp4Writer
                                                         : makeFrameWriter;
    const std::unique_ptr<MovieWriter> writer = makeWriter(info);

    Replay replay(run.record, options.from, options.to, watcher, options.plan.depletion);
    for (int frame = 0; frame < options.frames; ++frame) {
        replay.goTo(frameTime(options, frame));
        writer->add(painter.draw(replay.moment()));
    }
    writer->finish();
}

} // namespace dimerlab::ui
