#pragma once

#include "core/live/odds.h"
#include "ui/widgets/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// The chance that red nucleates first, as a bar split in red and green.
class OddsBar : public QWidget {
public:
    explicit OddsBar(const Appearance& appearance);

    /// Without odds, the bar is empty and says why.
    void display(const std::optional<Odds>& odds, const QString& whenUnknown);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Appearance& appearance_;
    std::optional<Estimate> chanceOfA_;
};

} // namespace dimerlab::ui
