#include "core/io/files.h"
#include "ui/figures/lattice_image.h"
#include "ui/figures/movie_writer.h"
#include "ui/figures/sheet.h"

#include <gif_lib.h>

#include <array>
#include <bit>
#include <utility>

namespace dimerlab::ui {
namespace {

/// Ramps from white to each ink. Few steps compress well, and thirds hold the pale dimers' colour.
QList<QRgb> gifColours() {
    const Theme& theme = sheet::colours();
    QList<QRgb> colours{qRgb(255, 255, 255)};
    for (const auto& [ink, steps] : {std::pair{theme.species[Species::A], 6},
                                     {theme.species[Species::B], 6},
                                     {theme.text, 16}})
        for (int step = 1; step <= steps; ++step) {
            const auto blend = [step, total = steps](int full) {
                return 255 + (full - 255) * step / total;
            };
            colours << qRgb(blend(ink.red()), blend(ink.green()), blend(ink.blue()));
        }
    return colours;
}

/// Each ground, and the edges of what lies on it.
QList<QRgb> extensionColours() {
    const LatticeLook look{{}, true, sheet::colours()};
    QList<QRgb> colours{look.theme.wall.rgb(), look.theme.impurity.rgb()};
    for (int index = 0; index < static_cast<int>(Ground::Wall); ++index) {
        const QColor ground = look.groundColour(static_cast<Ground>(index));
        colours << ground.rgb();
        for (const QColor& ink :
             {look.theme.species[Species::A], look.theme.species[Species::B], look.theme.impurity})
            colours << qRgb((ground.red() + ink.red()) / 2, (ground.green() + ink.green()) / 2,
                            (ground.blue() + ink.blue()) / 2);
    }
    return colours;
}

/// The box around the pixels that differ. A frame cannot be empty, so it holds at least one.
QRect changedBox(const QImage& before, const QImage& after) {
    QRect box;
    for (int y = 0; y < after.height(); ++y) {
        const uchar* was = before.scanLine(y);
        const uchar* now = after.scanLine(y);
        const int left = static_cast<int>(std::mismatch(now, now + after.width(), was).first - now);
        int right = after.width() - 1;
        while (right > left && now[right] == was[right])
            --right;
        if (left < after.width())
            box |= QRect(QPoint(left, y), QPoint(right, y));
    }
    return box.isEmpty() ? QRect(0, 0, 1, 1) : box;
}

class GifWriter : public MovieWriter {
public:
    explicit GifWriter(const MovieInfo& info) : info_(info), file_(info.path) {
        if (info.showsExtensions)
            colours_ << extensionColours();
    }

    /// Each frame after the first holds only what changed, and is clear elsewhere.
    void add(const QImage& frame) override {
        const QImage indexed = frame.convertToFormat(QImage::Format_Indexed8, colours_);
        const bool first = shown_.isNull();
        if (first)
            begin(frame.size());
        putTiming(first ? NO_TRANSPARENT_COLOR : clear());

        const QRect box = first ? indexed.rect() : changedBox(shown_, indexed);
        check(EGifPutImageDesc(gif_.get(), box.x(), box.y(), box.width(), box.height(), false,
                               nullptr));
        std::vector<GifPixelType> row(box.width());
        for (int y = box.top(); y <= box.bottom(); ++y) {
            std::copy_n(indexed.scanLine(y) + box.x(), row.size(), row.begin());
            if (!first)
                std::transform(row.begin(), row.end(), shown_.constScanLine(y) + box.x(),
                               row.begin(),
                               [this](uchar now, uchar was) { return now == was ? clear() : now; });
            check(EGifPutLine(gif_.get(), row.data(), box.width()));
        }
        shown_ = indexed;
    }

    void finish() override {
        check(EGifPutComment(gif_.get(), info_.description.toUtf8().constData()));
        check(EGifCloseFile(gif_.release(), nullptr));
        file_.commit();
    }

private:
    struct Closer {
        void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
    };

    /// The index after the last colour.
    [[nodiscard]] GifPixelType clear() const { return static_cast<GifPixelType>(colours_.size()); }

    void begin(QSize size) {
        const auto output = [](GifFileType* gif, const GifByteType* bytes, int count) {
            return static_cast<GifWriter*>(gif->UserData)->write(bytes, count);
        };
        gif_.reset(EGifOpen(this, output, nullptr));
        check(gif_ ? GIF_OK : GIF_ERROR);
        EGifSetGifVersion(gif_.get(), true);

        std::vector<GifColorType> palette;
        for (const QRgb colour : colours_)
            palette.push_back({static_cast<GifByteType>(qRed(colour)),
                               static_cast<GifByteType>(qGreen(colour)),
                               static_cast<GifByteType>(qBlue(colour))});
        palette.resize(std::bit_ceil(palette.size() + 1));
        const ColorMapObject map{static_cast<int>(palette.size()), std::countr_zero(palette.size()),
                                 false, palette.data()};
        check(EGifPutScreenDesc(gif_.get(), size.width(), size.height(), 8, 0, &map));

        constexpr std::string_view looping = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> forEver{1, 0, 0};
        check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_.get(), looping.size(), looping.data()));
        check(EGifPutExtensionBlock(gif_.get(), forEver.size(), forEver.data()));
        check(EGifPutExtensionTrailer(gif_.get()));
    }

    void putTiming(int clearIndex) {
        // Delays are whole hundredths of a second, so their rounding must not add up.
        const auto endOf = [this](int count) { return 100 * count / info_.framesPerSecond; };
        const GraphicsControlBlock control{DISPOSE_DO_NOT, false,
                                           endOf(frames_ + 1) - endOf(frames_), clearIndex};
        ++frames_;
        std::array<GifByteType, 4> bytes{};
        EGifGCBToExtension(&control, bytes.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, bytes.size(), bytes.data()));
    }

    /// No exception may pass through giflib, which is C.
    int write(const GifByteType* bytes, int count) noexcept {
        try {
            file_.write({reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(count)});
            return count;
        } catch (...) {
            failure_ = std::current_exception();
            return 0;
        }
    }

    void check(int status) const {
        if (failure_)
            std::rethrow_exception(failure_);
        if (status != GIF_OK)
            throw std::runtime_error("there is not enough memory to encode the GIF");
    }

    MovieInfo info_;
    AtomicFile file_;
    QList<QRgb> colours_ = gifColours();
    QImage shown_;
    std::exception_ptr failure_;
    int frames_ = 0;
    /// Last, because closing it writes.
    std::unique_ptr<GifFileType, Closer> gif_;
};

} // namespace

std::unique_ptr<MovieWriter> makeGifWriter(const MovieInfo& info) {
    return std::make_unique<GifWriter>(info);
}

} // namespace dimerlab::ui
