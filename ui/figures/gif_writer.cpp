#include "core/io/files.h"
#include "ui/figures/lattice_image.h"
#include "ui/figures/movie_writer.h"
#include "ui/figures/sheet.h"

#include <cgif.h>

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

class GifWriter : public MovieWriter {
public:
    explicit GifWriter(const MovieInfo& info) : info_(info), file_(info.path) {
        if (info.showsExtensions)
            colours_ << extensionColours();
    }

    void add(const QImage& frame) override {
        if (!gif_)
            begin(frame.size());
        const QImage indexed = frame.convertToFormat(QImage::Format_Indexed8, colours_);
        std::vector<std::uint8_t> packed; // Without the padding of Qt's rows.
        for (int y = 0; y < indexed.height(); ++y)
            packed.insert(packed.end(), indexed.scanLine(y), indexed.scanLine(y) + indexed.width());

        CGIF_FrameConfig config{};
        config.pImageData = packed.data();
        config.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        // Delays are whole hundredths of a second, so their rounding must not add up.
        const auto endOf = [this](int count) { return 100 * count / info_.framesPerSecond; };
        config.delay = static_cast<std::uint16_t>(endOf(frames_ + 1) - endOf(frames_));
        ++frames_;
        check(cgif_addframe(gif_.get(), &config) == CGIF_OK);
    }

    void finish() override {
        check(cgif_close(gif_.release()) == CGIF_OK);
        // cgif writes no comments, so the conditions go in before its last byte, the trailer.
        const std::string comment = info_.description.toStdString();
        constexpr std::size_t longestBlock = 255;
        file_.write("\x21\xFE");
        for (std::size_t at = 0; at < comment.size(); at += longestBlock) {
            const std::string block = comment.substr(at, longestBlock);
            file_.write(static_cast<char>(block.size()) + block);
        }
        file_.write(std::string(1, '\0') + heldBack_);
        file_.commit();
    }

private:
    void begin(QSize size) {
        std::vector<std::uint8_t> palette;
        for (const QRgb colour : colours_)
            for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)})
                palette.push_back(static_cast<std::uint8_t>(channel));
        CGIF_Config config{};
        config.pGlobalPalette = palette.data();
        config.numGlobalPaletteEntries = static_cast<std::uint16_t>(colours_.size());
        config.attrFlags = CGIF_ATTR_IS_ANIMATED;
        config.width = static_cast<std::uint16_t>(size.width());
        config.height = static_cast<std::uint16_t>(size.height());
        config.pContext = this;
        config.pWriteFn = [](void* self, const std::uint8_t* bytes, std::size_t count) {
            return static_cast<GifWriter*>(self)->write(
                {reinterpret_cast<const char*>(bytes), count});
        };
        gif_.reset(cgif_newgif(&config));
        check(gif_ != nullptr);
    }

    /// No exception may pass through cgif, which is C.
    int write(std::string_view bytes) noexcept {
        try {
            if (!bytes.empty()) {
                file_.write(std::exchange(heldBack_, bytes.substr(bytes.size() - 1)));
                file_.write(bytes.substr(0, bytes.size() - 1));
            }
            return 0;
        } catch (...) {
            failure_ = std::current_exception();
            return -1;
        }
    }

    void check(bool succeeded) const {
        if (failure_)
            std::rethrow_exception(failure_);
        if (!succeeded)
            throw std::runtime_error("there is not enough memory to encode the GIF");
    }

    MovieInfo info_;
    AtomicFile file_;
    QList<QRgb> colours_ = gifColours();
    std::exception_ptr failure_;
    std::string heldBack_; ///< The newest byte.
    int frames_ = 0;
    /// Last, because closing it writes.
    std::unique_ptr<CGIF, decltype(&cgif_close)> gif_{nullptr, cgif_close};
};

} // namespace

std::unique_ptr<MovieWriter> makeGifWriter(const MovieInfo& info) {
    return std::make_unique<GifWriter>(info);
}

} // namespace dimerlab::ui
