#pragma once

#include "ui/style/theme.h"

#include <QWidget>

namespace dimerlab::ui {

/// Styles the window, and the menus, tooltips and dialogs of the whole application.
void applyTheme(const Theme& theme, QWidget& window);

/// The look that the user has chosen for the window.
class Appearance : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] bool dark() const { return dark_; }
    [[nodiscard]] bool presenting() const { return presenting_; }

    [[nodiscard]] Theme theme() const {
        Theme theme = dark_ ? darkTheme() : Theme{};
        if (presenting_) {
            theme.textScale = 1.35;
            theme.lineScale = 2;
        }
        return theme;
    }

    void setDark(bool dark) {
        dark_ = dark;
        emit changed();
    }

    void setPresenting(bool presenting) {
        presenting_ = presenting;
        emit changed();
    }

    /// Calls `apply` now, and after each change for as long as the owner lives.
    void follow(const QObject* owner, const std::function<void()>& apply) const {
        connect(this, &Appearance::changed, owner, apply);
        apply();
    }

signals:
    void changed();

private:
    bool dark_ = false;
    bool presenting_ = false;
};

} // namespace dimerlab::ui
