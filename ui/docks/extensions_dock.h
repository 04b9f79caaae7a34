#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/extension_page.h"
#include "ui/widgets/segments.h"

namespace dimerlab::ui {

/// All that goes past the paper, a page for each extension. It is closed until it is asked for.
class ExtensionsDock : public CardDock {
public:
    ExtensionsDock(Session& session, LatticeView& view, const Appearance& appearance);

    /// Opens at the page that the lesson names. If that has no choice of controls either, it opens
    /// at the first extension in use. Otherwise it closes, unless it was the user who opened it.
    void followLesson();
    [[nodiscard]] bool wasOpenedByLesson() const { return openedByLesson_; }
    void setOpenedByLesson(bool opened) { openedByLesson_ = opened; }

private:
    void turnTo(ParameterGroup group);
    void openAt(ParameterGroup group);
    void bringForward();
    void followChange();

    Session& session_;
    Segments* tabs_;
    std::vector<ExtensionPage*> pages_;
    Parameters shown_;
    Tool tool_ = Tool::Inspect;
    bool openedByLesson_ = false;
};

} // namespace dimerlab::ui
