#include "core/io/files.h"
#include "core/text/text.h"
#include "ui/figures/figure_plan.h"
#include "ui/figures/movie_writer.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace dimerlab::ui {
namespace {

/// The options of the first H.264 encoder that works. One that is listed may be only a stub.
std::optional<QString> h264Options(const QString& program, double pixelsPerSecond) {
    // A bit for each pixel keeps the edges of dimers sharp where quality cannot be asked for.
    const QString rate =
        " -b:v " + QString::number(std::llround(std::clamp(pixelsPerSecond, 2e6, 5e7)));
    for (const QString& encoder : QStringList{"libx264 -crf 18", "libopenh264" + rate,
                                              "h264_videotoolbox" + rate, "h264_mf" + rate}) {
        QProcess trial;
        trial.start(
            program,
            ("-loglevel quiet -f lavfi -i color=size=128x128 -frames:v 1 -pix_fmt yuv420p -c:v " +
             encoder + " -f null -")
                .split(' '));
        trial.closeWriteChannel();
        if (trial.waitForFinished() && trial.exitStatus() == QProcess::NormalExit &&
            trial.exitCode() == 0)
            return encoder;
    }
    return std::nullopt;
}

/// ffmpeg writes to a scratch file, which is then copied into place. So it never sees the user's
/// file name, which it could take for an option or a protocol, and cannot spoil an earlier file.
class Mp4Writer : public MovieWriter {
public:
    Mp4Writer(const MovieInfo& info, const QString& program) : info_(info), file_(info.path) {
        if (!scratch_.isValid())
            throw std::runtime_error("cannot make a temporary folder: " +
                                     scratch_.errorString().toStdString());
        ffmpeg_.setProgram(program);
        ffmpeg_.setWorkingDirectory(scratch_.path());
        ffmpeg_.setStandardOutputFile(QProcess::nullDevice());
    }

    ~Mp4Writer() override {
        ffmpeg_.kill();
        ffmpeg_.waitForFinished();
    }

    void add(const QImage& frame) override {
        if (!std::exchange(started_, true))
            start(frame.size());
        const QImage bytes = frame.convertToFormat(QImage::Format_RGBX8888);
        if (ffmpeg_.state() != QProcess::Running)
            fail();
        ffmpeg_.write(reinterpret_cast<const char*>(bytes.constBits()), bytes.sizeInBytes());
        // Waiting here keeps frames from piling up in memory.
        while (ffmpeg_.bytesToWrite() > 0) {
            ffmpeg_.waitForBytesWritten(patienceMs);
            if (ffmpeg_.state() != QProcess::Running || info_.stop.stop_requested())
                fail();
        }
    }

    void finish() override {
        ffmpeg_.closeWriteChannel();
        while (ffmpeg_.state() == QProcess::Running && !info_.stop.stop_requested())
            ffmpeg_.waitForFinished(patienceMs);
        QFile encoded(scratch_.filePath(scratchName));
        if (info_.stop.stop_requested() || ffmpeg_.exitStatus() != QProcess::NormalExit ||
            ffmpeg_.exitCode() != 0 || !encoded.open(QIODevice::ReadOnly))
            fail();
        if (encoded.peek(1 << 12).contains("mp4v") && info_.onWarning)
            info_.onWarning("this ffmpeg has no H.264 encoder, so the movie is MPEG-4 Part 2, "
                            "which browsers do not play");
        while (!encoded.atEnd()) {
            const QByteArray piece = encoded.read(1 << 20);
            if (piece.isEmpty())
                throw std::runtime_error("cannot read what ffmpeg wrote: " +
                                         encoded.errorString().toStdString());
            file_.write(piece.toStdString());
        }
        file_.commit();
    }

private:
    static constexpr int patienceMs = 100;
    static constexpr auto scratchName = "movie.mp4";

    /// yuv420p is what every player plays. Its colours are tagged so that none has to guess them.
    /// From version 7.1, ffmpeg takes the tags from the frames, and so from setparams.
    void start(QSize size) {
        const auto h264 = h264Options(ffmpeg_.program(),
                                      1.0 * size.width() * size.height() * info_.framesPerSecond);
        const QString options =
            QString("-loglevel error -xerror -f rawvideo -pixel_format rgb0 -video_size %1x%2 "
                    "-framerate %3 -i pipe:0 -vf scale=out_color_matrix=bt709,format=yuv420p,"
                    "setparams=color_primaries=bt709:color_trc=iec61966-2-1:colorspace=bt709 "
                    "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -c:v %4 "
                    "-movflags +faststart")
                .arg(size.width())
                .arg(size.height())
                .arg(info_.framesPerSecond)
                .arg(h264.value_or("mpeg4 -q:v 2"));
        ffmpeg_.setArguments(options.split(' ') << "-metadata"
                                                << "comment=" + info_.description << scratchName);
        ffmpeg_.start();
        if (!ffmpeg_.waitForStarted())
            throw std::runtime_error("cannot start ffmpeg: " + ffmpeg_.errorString().toStdString());
    }

    [[noreturn]] void fail() {
        throwIfStopped(info_.stop);
        const QByteArray reason = ffmpeg_.readAllStandardError().trimmed().split('\n').front();
        throw std::runtime_error("ffmpeg could not make " + inQuotes(info_.path.string()) + ": " +
                                 (reason.isEmpty() ? "it stopped early" : reason.toStdString()));
    }

    MovieInfo info_;
    AtomicFile file_;
    QTemporaryDir scratch_;
    QProcess ffmpeg_;
    bool started_ = false;
};

} // namespace

std::unique_ptr<MovieWriter> makeMp4Writer(const MovieInfo& info) {
    const QString program = QStandardPaths::findExecutable("ffmpeg");
    if (program.isEmpty())
        throw std::runtime_error("MP4 needs the program ffmpeg, which is not on the PATH; install "
                                 "it, or export a GIF or numbered frames");
    return std::make_unique<Mp4Writer>(info, program);
}

} // namespace dimerlab::ui
