#include "ui/widgets/banner.h"

#include "ui/widgets/plain_widgets.h"
#include "ui/widgets/screen_reader.h"

namespace dimerlab::ui {

Banner::Banner(const QString& key) : message_(plainLabel({}, key)) {
    setObjectName("banner");
    makeAnnouncer(*this);
    message_->setMinimumWidth(1);
    message_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    setLayout(rowOf({{message_, 1}}, {QMargins(9, 5, 5, 5)}));
    hide();
}

void Banner::addButton(const QString& text, const std::function<void()>& act) {
    layout()->addWidget(pushButton(text, {}, [this, act] {
        hide();
        if (act)
            act();
    }));
}

void Banner::display(const QString& message) {
    message_->setText(message);
    show();
    announce(*this, message);
}

} // namespace dimerlab::ui
