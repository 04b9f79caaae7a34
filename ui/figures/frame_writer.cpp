#include "core/io/files.h"
#include "core/text/text.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/movie_writer.h"

#include <random>

namespace dimerlab::ui {
namespace {

/// Frames gather in a hidden folder, so that a cancelled movie is not mixed into an earlier one.
class FrameWriter : public MovieWriter {
public:
    explicit FrameWriter(const MovieInfo& info)
        : folder_(info.path),
          draftFolder_(folder_ / (".dimerlab-" + std::to_string(std::random_device{}()))) {
        std::error_code error;
        madeFolder_ = !std::filesystem::exists(folder_, error);
        if (std::filesystem::create_directories(draftFolder_, error); error)
            throw std::runtime_error("cannot write into the folder " + inQuotes(folder_.string()) +
                                     ": " + error.message());
    }

    ~FrameWriter() override {
        std::error_code notEmpty;
        std::filesystem::remove_all(draftFolder_, notEmpty);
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
