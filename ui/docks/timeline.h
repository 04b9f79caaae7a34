#pragma once

#include "ui/live/session.h"
#include "ui/widgets/appearance.h"

#include <QSlider>

namespace dimerlab::ui {

/// A slider over the run so far, under marks for nucleations and edits.
class Timeline : public QWidget {
public:
    Timeline(Session& session, const Appearance& appearance);

    void back() { slider_->triggerAction(QSlider::SliderPageStepSub); }
    void forward() { slider_->triggerAction(QSlider::SliderPageStepAdd); }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Pin {
        double from = 0; ///< As shares of the run.
        double to = 0;
        std::optional<Species> nucleated; ///< Otherwise an edit.
        QString words;
    };

    void follow();
    void seekShare(double share);
    [[nodiscard]] double pixelOf(double share) const;
    [[nodiscard]] std::vector<Pin> pinsNear(int x) const;

    Session& session_;
    const Appearance& appearance_;
    QSlider* slider_;
    std::vector<Pin> pins_;
};

} // namespace dimerlab::ui
