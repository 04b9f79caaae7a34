#include "ui/style/theme.h"

#include <QApplication>
#include <QFile>
#include <QProxyStyle>
#include <QWidget>

namespace dimerlab::ui {
namespace {

class WindowStyle : public QProxyStyle {
public:
    WindowStyle() : QProxyStyle("Fusion") {}

    /// A click on a slider's track moves the handle there.
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* answer) const override {
        if (hint == SH_Slider_AbsoluteSetButtons)
            return Qt::LeftButton;
        return QProxyStyle::styleHint(hint, option, widget, answer);
    }
};

QPalette paletteOf(const Theme& theme) {
    QPalette result(theme.card, theme.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        result.setColor(role, theme.text);
        result.setColor(QPalette::Disabled, role, theme.quietText);
    }
    result.setColor(QPalette::Base, theme.card);
    result.setColor(QPalette::ToolTipBase, theme.card);
    result.setColor(QPalette::Highlight, theme.accent);
    result.setColor(QPalette::HighlightedText, theme.card);
    result.setColor(QPalette::PlaceholderText, theme.quietText);
    result.setColor(QPalette::Link, theme.accent);
    return result;
}

QString styleSheetOf(const Theme& theme) {
    QFile file(":/window.qss");
    file.open(QIODevice::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    for (const auto& [key, colour] : {std::pair{"$window$", theme.window},
                                      {"$card$", theme.card},
                                      {"$border$", theme.border},
                                      {"$text$", theme.text},
                                      {"$quietText$", theme.quietText},
                                      {"$accent$", theme.accent},
                                      {"$accentWash$", theme.accentWash},
                                      {"$warningWash$", theme.warningWash},
                                      {"$redText$", theme.speciesText[Species::A]},
                                      {"$greenText$", theme.speciesText[Species::B]}})
        sheet.replace(key, colour.name());
    for (const auto& [key, points] :
         {std::pair{"$tiny$", 8.25}, {"$small$", 9.0}, {"$normal$", 10.0}, {"$large$", 11.5}})
        sheet.replace(key, QString::number(points * theme.textScale) + "pt");
    return sheet;
}

} // namespace

QFont Theme::smallFont() const {
    QFont font;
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

void applyTheme(const Theme& theme, QWidget& window) {
    if (window.styleSheet().isEmpty())
        QApplication::setStyle(new WindowStyle);
    QApplication::setPalette(paletteOf(theme));
    window.setStyleSheet(styleSheetOf(theme));
}

} // namespace dimerlab::ui
