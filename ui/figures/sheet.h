#pragma once

#include "ui/figures/figure.h"
#include "ui/style/theme.h"

#include <QFont>
#include <QPainter>

#include <functional>

/// Figures are laid out in sheet units, of which their text is 80 high: with 8 pt text, a unit is
/// a tenth of a point. Fonts are sized in these units too, so no device's resolution enters.
namespace dimerlab::ui::sheet {

inline constexpr int textSize = 80;
inline constexpr double line = 105;
inline constexpr double margin = 20;
inline constexpr double hairline = 5;

/// The light theme with black text.
const Theme& colours();

/// On a screen, at which small text is as large as the theme's.
double pixelsPerUnit(const Theme& theme);

/// Text shrinks if the figure would be too narrow for it.
double widthOf(const FigureStyle& style);

/// While it lives, this thread measures and draws text in the typeface, and if asked as outlines.
class TypefaceScope {
public:
    explicit TypefaceScope(const Typeface& typeface, bool asOutlines = false);
    TypefaceScope(const TypefaceScope&) = delete;
    TypefaceScope& operator=(const TypefaceScope&) = delete;
    ~TypefaceScope();

private:
    Typeface before_;
    bool outlinesBefore_;
};

enum class Type : std::uint8_t { Normal, Bold, Small };

/// One line of plain text. Variables, such as t, λ and kT, come out in italics.
struct Text {
    QString words;
    Type type = Type::Normal;

    [[nodiscard]] double width() const;
    /// The anchor is at half the height of a capital. Text wider than `room` is made smaller.
    void draw(QPainter& painter, QPointF anchor, Qt::Alignment side = Qt::AlignLeft,
              const QColor& colour = colours().text, double room = 1e9) const;
    void drawUpright(QPainter& painter, QPointF centre, const QColor& colour, double room) const;
};

/// Phrases with a separator between them, broken into lines of even length.
QStringList wrapped(const QStringList& phrases, const QString& separator, double width, Type type);

/// The conditions under a figure.
class Caption {
public:
    Caption(const QStringList& phrases, double width);

    /// How far below the top its first line is centred.
    [[nodiscard]] static double firstLineMiddle();
    [[nodiscard]] double width() const { return width_; }
    [[nodiscard]] double height() const;
    void draw(QPainter& painter, QPointF topLeft) const;

private:
    QStringList lines_;
    double width_ = 0;
};

struct LegendEntry {
    Text text;
    double keyWidth = 0;
    std::function<void(QPainter&, const QRectF&)> drawKey;
};

/// Entries in columns, with as few rows as the width allows.
class Legend {
public:
    Legend(std::vector<LegendEntry> entries, double width);

    [[nodiscard]] QSizeF size() const { return size_; }
    void draw(QPainter& painter, QPointF topLeft, const QColor& ink = colours().text) const;

private:
    std::vector<LegendEntry> entries_;
    std::vector<QPointF> places_;
    QSizeF size_{0, 0};
};

/// A figure that is laid out.
struct Drawing {
    QSizeF size;
    std::function<void(QPainter&)> paint; ///< Refers to the figure, which must outlive it.
    double siteSide = 0;                  ///< Of its lattices, if it has any.
};

} // namespace dimerlab::ui::sheet
