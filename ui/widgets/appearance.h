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
    [[nodiscard]] bool presenting() const { return presentingScale_.has_value(); }

    [[nodiscard]] Theme theme() const {
        Theme theme = dark_ ? darkTheme() : Theme{};
        if (presentingScale_) {
            theme.textScale = *presentingScale_;
            theme.lineScale = 1.5 * *presentingScale_;
        }
        return theme;
    }

    void setDark(bool dark) {
        dark_ = dark;
        emit changed();
    }

    /// With the scale of its text, or nothing for no presentation.
    void setPresenting(std::optional<double> textScale) {
        presentingScale_ = textScale;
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
    std::optional<double> presentingScale_;
};

} // namespace dimerlab::ui
