#include "ui/style/theme.h"

#include <QFile>

namespace dimerlab::ui {

QPalette Theme::palette() const {
    QPalette result(card, window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        result.setColor(role, text);
        result.setColor(QPalette::Disabled, role, quietText);
    }
    result.setColor(QPalette::Base, card);
    result.setColor(QPalette::ToolTipBase, card);
    result.setColor(QPalette::Highlight, accent);
    result.setColor(QPalette::HighlightedText, card);
    result.setColor(QPalette::Link, accent);
    return result;
}

QString Theme::styleSheet() const {
    QFile file(":/window.qss");
    file.open(QIODevice::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    for (const auto& [key, colour] : {std::pair{"$window$", window},
                                      {"$card$", card},
                                      {"$border$", border},
                                      {"$text$", text},
                                      {"$quietText$", quietText},
                                      {"$accent$", accent},
                                      {"$accentWash$", accentWash},
                                      {"$warningWash$", warningWash},
                                      {"$redText$", speciesText[Species::A]},
                                      {"$greenText$", speciesText[Species::B]}})
        sheet.replace(key, colour.name());
    return sheet;
}

} // namespace dimerlab::ui
