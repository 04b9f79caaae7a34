#include "core/io/files.h"
#include "core/text/text.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/movie_writer.h"

#include <QDir>
#include <QTemporaryDir>

namespace dimerlab::ui {
namespace {

/// Frames gather in a hidden folder, so that a cancelled movie is not mixed into an earlier one.
class FrameWriter : public MovieWriter {
public:
    explicit FrameWriter(const MovieInfo& info) : folder_(info.path) {
        std::error_code error;
        madeFolder_ = std::filesystem::create_directories(folder_, error);
        if (!error)
            drafts_.emplace(QDir(folder_).absoluteFilePath(".dimerlab-XXXXXX"));
        if (!drafts_ || !drafts_->isValid())
            throw std::runtime_error(
                "cannot write into the folder " + inQuotes(folder_.string()) + ": " +
                (drafts_ ? drafts_->errorString().toStdString() : error.message()));
        draftFolder_ = QDir(drafts_->path()).filesystemPath();
    }

    ~FrameWriter() override {
        drafts_.reset();
        std::error_code notEmpty;
        if (madeFolder_)
            std::filesystem::remove(folder_, notEmpty);
    }

    void add(const QImage& frame) override {
        writeFile(draftFolder_ / frameName(++frames_), pngBytes(frame).toStdString());
    }

    void finish() override {
        for (int number = 1; number <= frames_; ++number)
            std::filesystem::rename(draftFolder_ / frameName(number), folder_ / frameName(number));
        // The tail of a longer movie would play as part of this one.
        for (int number = frames_ + 1; std::filesystem::remove(folder_ / frameName(number));)
            ++number;
    }

private:
    std::filesystem::path folder_;
    bool madeFolder_ = false;
    std::optional<QTemporaryDir> drafts_;
    std::filesystem::path draftFolder_;
    int frames_ = 0;
};

} // namespace

std::string frameName(int number) {
    return QString("frame-%1.png").arg(number, 5, 10, QChar('0')).toStdString();
}

std::unique_ptr<MovieWriter> makeFrameWriter(const MovieInfo& info) {
    return std::make_unique<FrameWriter>(info);
}

} // namespace dimerlab::ui
