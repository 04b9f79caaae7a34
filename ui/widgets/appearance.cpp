#include "ui/widgets/appearance.h"

#include <QApplication>
#include <QProxyStyle>
#include <QResource>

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
    QString sheet = QString::fromUtf8(QResource(":/window.qss").uncompressedData());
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

void applyTheme(const Theme& theme, QWidget& window) {
    if (window.styleSheet().isEmpty()) {
        QApplication::setStyle(new WindowStyle);
        QApplication::setFont(carriedFont());
    }
    QApplication::setPalette(paletteOf(theme));
    window.setStyleSheet(styleSheetOf(theme));
}

} // namespace dimerlab::ui
