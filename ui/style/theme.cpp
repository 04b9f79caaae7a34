#include "ui/style/theme.h"

#include "core/text/ensure.h"

#include <QDir>
#include <QFontDatabase>

#include <mutex>

// A static library's resources are linked only if named, which Qt cannot do in a namespace.
static void linkFonts() {
    Q_INIT_RESOURCE(fonts);
}

namespace dimerlab::ui {
namespace {

void loadFaces(const QString& family) {
    static std::mutex mutex;
    static QHash<QString, int> lastFace;
    const std::scoped_lock lock(mutex);
    // Qt forgets the faces when an application ends, and the command line may start another.
    if (QFontDatabase::applicationFontFamilies(lastFace.value(family, -1)).contains(family))
        return;
    linkFonts();
    // Of two faces with one name Qt keeps the later, so the system's must be listed first.
    QFontDatabase::families();
    for (const QFileInfo& face : QDir(":/fonts").entryInfoList({QString(family).remove(' ') + '*'}))
        lastFace[family] = QFontDatabase::addApplicationFont(face.filePath());
    ensure(lastFace.value(family, -1) >= 0, "Qt can read the font that is compiled in");
}

} // namespace

QFont carriedFont(const Typeface& typeface) {
    QStringList families{typeface.family, typefaces.front().family};
    families.removeDuplicates();
    for (const QString& family : families)
        loadFaces(family);
    QFont font;
    font.setFamilies(families);
    return font;
}

QFont Theme::smallFont() const {
    QFont font = carriedFont();
    font.setPointSizeF(8.5 * textScale);
    return font;
}

Theme darkTheme() {
    Theme theme;
    theme.window = {0x12, 0x15, 0x1B};
    theme.card = {0x1C, 0x20, 0x29};
    theme.border = {0x3A, 0x41, 0x50};
    theme.grid = {0x2B, 0x30, 0x3C};
    theme.text = {0xE7, 0xEA, 0xF0};
    theme.quietText = {0x9C, 0xA5, 0xB8};
    theme.accent = {0x82, 0xA8, 0xFF};
    theme.accentWash = {0x2A, 0x38, 0x5A};
    theme.warningWash = {0x4A, 0x3B, 0x18};
    theme.speciesText = {{QColor(0xF5, 0x80, 0x66), QColor(0x55, 0xD6, 0xAA)}};
    theme.wall = {0x5E, 0x69, 0x8C};
    theme.impurity = {0xEE, 0xEA, 0xFF};
    theme.reservoir = {0x1F, 0x33, 0x55};
    theme.depleted = {0x58, 0x4E, 0x2C};
    return theme;
}

} // namespace dimerlab::ui
