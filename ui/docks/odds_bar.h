#pragma once

#include "core/live/estimates.h"
#include "core/sampling/births.h"
#include "ui/widgets/appearance.h"

namespace dimerlab::ui {

/// Red's chance of nucleating first, as a bar split in red and green, with its uncertainty below.
class OddsBar : public QWidget {
public:
    explicit OddsBar(const Appearance& appearance);

    /// Without odds, the bar is empty and says why.
    void displayPrediction(const Estimates& estimates, bool isSampling);
    void displayScore(const CrystalCounts& bornFirst);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Shown {
        QStringList wordings; ///< The longest first. The first that fits is drawn.
        std::optional<double> share{};
        std::optional<std::pair<double, double>> interval{}; ///< A preview has none.

        bool operator==(const Shown&) const = default;
    };
    void display(const Shown& shown);

    const Appearance& appearance_;
    Shown shown_;
};

} // namespace dimerlab::ui
