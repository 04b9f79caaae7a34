#pragma once

#include "ui/dialogs/infer_panel.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_record.h"

#include <QTabWidget>

namespace dimerlab::ui {

/// Who nucleates first, in one place: the score and the record, the odds size by size, and rates
/// from counts. The odds are the window's own. Only φ, which needs forward flux, is sampled here.
class OutcomeDialog : public StudyDialog {
public:
    OutcomeDialog(Session& session, const LiveEstimates& estimates, const LiveBoxes& boxes,
                  LiveRecord& record, const Appearance& appearance, QWidget* parent);

    /// Shows the counts, with these among them.
    void presentCounts(const Parameters& parameters, const CrystalCounts& counts);

protected:
    void start() override;
    [[nodiscard]] Contents contents() const override;

private:
    QWidget* makeRecordPage(Session& session, QWidget* score, LiveRecord& record);
    void takeOdds();

    const LiveEstimates& estimates_;
    RateResult odds_;
    QSpinBox* crystallites_ = nullptr;
    QTabWidget* pages_ = new QTabWidget;
    InferPanel* inference_ = new InferPanel;
};

} // namespace dimerlab::ui
