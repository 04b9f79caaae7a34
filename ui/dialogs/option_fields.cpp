#include "ui/dialogs/option_fields.h"

#include "core/text/ensure.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QCheckBox>

namespace dimerlab::ui {

OptionFields::OptionFields(const Method& method) : method_(method) {
    constexpr double mostTyped = 999'999'999;
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    for (const OptionSpec& option : method.options(Use::Alone)) {
        const QString label = toQString(option.label);
        if (label.isEmpty())
            continue;
        if (option.allowed) {
            // One below the range stands for leaving it to the method.
            const int low = qRound(option.allowed->low) - (option.usual.empty() ? 1 : 0);
            QSpinBox* box =
                addCount(*row, label, low, qRound(std::min(mostTyped, option.allowed->high)),
                         toQString(option.help));
            box->setSpecialValueText(option.usual.empty() ? "auto" : "");
            connect(box, &QSpinBox::valueChanged, this, &OptionFields::changed);
        } else {
            ensure(option.choices.size() == 2, "an option with a label is a count or a switch");
            auto* box = named(label, new QCheckBox(label));
            box->setToolTip(tipOf({toQString(option.help)}));
            row->addWidget(box);
            connect(box, &QCheckBox::toggled, this, &OptionFields::changed);
        }
    }
    row->addStretch();
    display({});
}

MethodCall OptionFields::call(Use use) const {
    Arguments arguments;
    for (const OptionSpec& option : method_.options(use)) {
        QWidget* field =
            option.label.empty() ? nullptr : findChild<QWidget*>(toQString(option.label));
        if (const auto* box = qobject_cast<QSpinBox*>(field);
            box != nullptr && box->value() >= option.allowed->low)
            arguments.add(option.flag(), std::to_string(box->value()));
        if (const auto* box = qobject_cast<QCheckBox*>(field); box != nullptr && box->isChecked())
            arguments.add(option.flag(), option.choices.back());
    }
    return method_.prepare(arguments, use);
}

void OptionFields::display(const Arguments& arguments) {
    for (const OptionSpec& option : method_.prepare(arguments, Use::Alone).options) {
        QWidget* field =
            option.label.empty() ? nullptr : findChild<QWidget*>(toQString(option.label));
        if (auto* box = qobject_cast<QSpinBox*>(field))
            box->setValue(toQString(option.value).toInt());
        if (auto* box = qobject_cast<QCheckBox*>(field))
            box->setChecked(option.value != option.usual);
    }
}

} // namespace dimerlab::ui
