#pragma once

#include "core/live/estimate_words.h"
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
    void display(const ShareBar& shown);

    const Appearance& appearance_;
    ShareBar shown_;
};

} // namespace dimerlab::ui
