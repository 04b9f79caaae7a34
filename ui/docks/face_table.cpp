#include "ui/docks/face_table.h"

#include "core/model/contact_table.h"
#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QGridLayout>

namespace dimerlab::ui {

FaceTable::FaceTable(Session& session) : session_(session) {
    setObjectName("faces");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(1);
    grid->setVerticalSpacing(2);
    for (const FacePair pair : allFacePairs) {
        auto* letters = named(
            "note", new QLabel(toQString(spec(faceParameter(Species::A, pair)).key).right(2)));
        grid->addWidget(letters, 0, 1 + static_cast<int>(pair), Qt::AlignCenter);
    }
    for (const Species species : bothSpecies) {
        const int row = 1 + static_cast<int>(species);
        auto* label = new QLabel(colourName(species));
        label->setObjectName("species" + label->text());
        label->setContentsMargins(0, 0, 2, 0);
        grid->addWidget(label, row, 0);
        for (const FacePair pair : allFacePairs) {
            grid->addWidget(makeField(species, pair), row, 1 + static_cast<int>(pair));
            grid->setColumnStretch(1 + static_cast<int>(pair), 1);
        }
    }
}

QLineEdit* FaceTable::makeField(Species species, FacePair pair) {
    const Parameter parameter = faceParameter(species, pair);
    const Parameter epsilon = species == Species::A ? Parameter::EpsilonA : Parameter::EpsilonB;
    auto* field = named(toQString(spec(parameter).key), new QLineEdit, parameterLabel(parameter));
    field->setToolTip(parameterTip(parameter) + tipOf({"An empty field follows the paper again."}));
    field->setPlaceholderText(faceEnergy({}, species, pair) != 0 ? toQString(spec(epsilon).symbol)
                                                                 : "0");
    field->setAlignment(Qt::AlignCenter);
    field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    const auto showValue = [this, field, parameter] {
        const Parameters& parameters = session_.parameters();
        const QString value =
            toQString(formatNumber(realValue(parameters.conditions, parameter))).replace('-', "−");
        field->setText(isWorthStating(parameters, parameter) ? value : QString());
        field->setCursorPosition(0);
    };
    connect(field, &QLineEdit::editingFinished, this, [this, field, parameter, showValue] {
        if (!field->isModified())
            return;
        field->setModified(false);
        const QString typed = field->text().trimmed();
        session_.set(parameter, typed.isEmpty() ? toQString(valueText({}, parameter)) : typed);
        showValue();
    });
    // Hands the keyboard back, so that the one-key shortcuts work again.
    connect(field, &QLineEdit::returnPressed, this, [this] { setFocus(); });
    connect(&session_, &Session::parametersChanged, this, showValue);
    showValue();
    return field;
}

} // namespace dimerlab::ui
