#pragma once

#include "core/model/dimer.h"

#include <QColor>
#include <QFont>

#include <array>
#include <optional>

namespace dimerlab::ui {

/// A font that is compiled in, with regular, bold, italic and bold italic faces.
struct Typeface {
    const char* name; ///< What a user calls it.
    const char* family;
    const char* lookalikes; ///< For a reader that lacks the family, as a CSS list.
};

/// The first is the window's. The others have the widths of Arial and of Times New Roman.
inline constexpr std::array typefaces{
    Typeface{"dejavu", "DejaVu Sans", "Verdana, sans-serif"},
    Typeface{"sans", "Liberation Sans", "Arial, Helvetica, sans-serif"},
    Typeface{"serif", "Liberation Serif", "Times New Roman, Times, serif"},
};

/// At the application's size, whatever fonts the system has. A sign that the typeface lacks comes
/// from the first.
QFont carriedFont(const Typeface& typeface = typefaces.front());

/// Every colour of the window and its figures. The defaults are the light theme.
struct Theme {
    QColor window{0xF2, 0xF3, 0xF5};
    QColor card{0xFF, 0xFF, 0xFF};
    QColor border{0xD9, 0xDC, 0xE2};
    QColor grid{0xEA, 0xEC, 0xF0};
    QColor text{0x1B, 0x22, 0x33};
    QColor quietText{0x62, 0x6C, 0x80};
    QColor accent{0x31, 0x63, 0xD8};
    QColor accentWash{0xDF, 0xE7, 0xF8};
    QColor warningWash{0xFF, 0xF3, 0xD6};
    /// A vermilion and a lighter bluish green, which differ in greyscale too.
    PerSpecies<QColor> species{{QColor(0xCF, 0x3F, 0x22), QColor(0x2E, 0xB8, 0x8A)}};
    /// Dark enough to read on a card.
    PerSpecies<QColor> speciesText{{QColor(0xC2, 0x38, 0x1C), QColor(0x14, 0x7D, 0x5A)}};
    /// For words on a species' colour.
    PerSpecies<QColor> onSpecies{{QColor(0xFF, 0xFF, 0xFF), QColor(0x10, 0x1A, 0x20)}};
    QColor wall{0x46, 0x50, 0x66};
    QColor impurity{0x2A, 0x1E, 0x78};
    /// A blue and a yellow, which stay apart where red and green do not.
    QColor reservoir{0xD8, 0xE7, 0xFB};
    QColor depleted{0xF6, 0xD3, 0x5C};
    double textScale = 1;
    double lineScale = 1;

    /// Of the species, or of text if there is none.
    [[nodiscard]] QColor colourOf(std::optional<Species> which) const {
        return which ? species[*which] : text;
    }
    /// For the words in the window's charts and drawings.
    [[nodiscard]] QFont smallFont() const;
};

/// Red and green are the same as in the light theme.
Theme darkTheme();

} // namespace dimerlab::ui
