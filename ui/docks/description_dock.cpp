#include "ui/docks/description_dock.h"

#include "ui/style/labels.h"

namespace dimerlab::ui {

DescriptionDock::DescriptionDock(Session& session)
    : CardDock("description", "About this preset"), session_(session), description_(new QLabel),
      changed_(new QLabel("edited")) {
    changed_->setObjectName("note");
    changed_->setToolTip("The run differs from the preset. Choose the preset again to go back.");
    addToHeading(changed_);

    description_->setTextFormat(Qt::PlainText); // A file's text is never markup.
    description_->setWordWrap(true);
    description_->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    description_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    description_->setIndent(0);
    setScrollingContent(description_);

    connect(&session, &Session::parametersChanged, this, &DescriptionDock::refresh);
    refresh();
}

void DescriptionDock::refresh() {
    const Preset& preset = session_.preset();
    description_->setText(preset.description.empty() ? "This preset has no description."
                                                     : toQString(preset.description));
    changed_->setVisible(session_.parameters() != preset.parameters);
}

} // namespace dimerlab::ui
