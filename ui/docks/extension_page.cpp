#include "ui/docks/extension_page.h"

#include "ui/docks/face_table.h"
#include "ui/docks/parameter_control.h"
#include "ui/style/labels.h"
#include "ui/widgets/bond_picture.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/widgets/segments.h"

namespace dimerlab::ui {

bool differIn(ParameterGroup group, const Parameters& one, const Parameters& other) {
    return std::ranges::any_of(parameterSpecs(), [&](const ParameterSpec& declared) {
        return declared.group == group &&
               valueText(one, declared.id) != valueText(other, declared.id);
    });
}

ExtensionPage::ExtensionPage(ParameterGroup group, Session& session, LatticeView& view,
                             const Appearance& appearance)
    : session_(session), column_(columnOf({}, {QMargins(), 4})) {
    setLayout(column_);
    if (group == ParameterGroup::Walls) {
        addWallControls(view);
    } else if (group == ParameterGroup::Impurities) {
        addControl(Parameter::ImpurityDensity);
        addChoice(Parameter::ImpurityMotion);
        addControl(Parameter::ImpurityEnergyA);
        addControl(Parameter::ImpurityEnergyB);
    } else if (group == ParameterGroup::Transport) {
        addTransportControls();
    } else {
        addBondControls(appearance);
    }
    addSwitchOff(group);
    column_->addStretch();
    connect(&session, &Session::parametersChanged, this, &ExtensionPage::refresh);
    connect(&session, &Session::depletionChanged, this, &ExtensionPage::refresh);
    connect(&session, &Session::presetChanged, this, [this] { showsAll_ = false; });
    refresh();
}

void ExtensionPage::addWallControls(LatticeView& view) {
    addChoice(Parameter::Walls);
    for (const Parameter length : {Parameter::PoreWidth, Parameter::PoreDepth}) {
        addControl(length);
        showWhileInEffect(length);
    }
    addWallBrush(view);
    addControl(Parameter::WallEnergyA);
    addControl(Parameter::WallEnergyB);
}

void ExtensionPage::addTransportControls() {
    using enum Parameter;
    addChoice(Transport);
    addChoice(System);
    addChoice(Reservoir);
    showWhileInEffect(Reservoir);
    for (const Parameter amount :
         {ReservoirWidth, ExchangeRateA, ExchangeRateB, DimersA, DimersB}) {
        addControl(amount);
        showWhileInEffect(amount);
    }
    addControl(Conversion);
    addDepletionChoice();
}

void ExtensionPage::addBondControls(const Appearance& appearance) {
    auto* picture = new BondPicture(appearance, BondPicture::Form::Compact);
    column_->addWidget(picture, 1);
    refreshers_.emplace_back(
        [this, picture] { picture->display(session_.parameters().conditions); });
    column_->addWidget(new FaceTable(session_));
    addControl(Parameter::ContactAB);
}

void ExtensionPage::addRow(const QString& label, const QString& tip, QWidget* control) {
    QWidget* row = frameOf(rowOf({{new QLabel(label), 1}, {control}}, {QMargins()}));
    row->setToolTip(tipOf({tip}));
    column_->addWidget(row);
}

void ExtensionPage::addChoice(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    QStringList words;
    for (const std::string_view word : declared.choices)
        words << toQString(word);
    auto* choices = new Segments(parameterLabel(parameter), words, [=, this](int index) {
        showsAll_ = !session_.set(parameter, words[index]);
        refresh();
    });
    choices->setObjectName(toQString(declared.key));
    // "Walls: none" would belie the painted ones.
    const QString label = parameter == Parameter::Walls ? "Shape" : parameterLabel(parameter);
    addRow(label, toQString(declared.help), choices);
    refreshers_.emplace_back([=, this] {
        choices->select(words.indexOf(valueLabel(session_.parameters(), parameter)));
    });
}

void ExtensionPage::addControl(Parameter parameter) {
    column_->addWidget(new ParameterControl(session_, parameter));
}

void ExtensionPage::showWhileInEffect(Parameter parameter) {
    QWidget* row = column_->itemAt(column_->count() - 1)->widget();
    refreshers_.emplace_back([this, row, parameter] {
        row->setVisible(showsAll_ || hasEffect(session_.parameters().conditions, parameter));
    });
}

void ExtensionPage::addWallBrush(LatticeView& view) {
    auto* tools = new Segments("Wall brush", {"paint", "erase"}, [&view](int index) {
        const Tool clicked = index == 0 ? Tool::PaintWalls : Tool::EraseWalls;
        view.setTool(view.brush().tool == clicked ? Tool::Inspect : clicked);
    });
    tools->setObjectName("wall_brush");
    connect(&view, &LatticeView::brushChanged, tools, [&view, tools] {
        const std::optional<Stroke> kind = view.brush().wallStroke();
        tools->select(kind ? std::optional(*kind == Stroke::Paint ? 0 : 1) : std::nullopt);
    });

    QSpinBox* width = named("wall_width", view.makeSizeField(&Brush::wallWidth, 99, "wide"),
                            "Width of the wall brush");
    width->setAlignment(Qt::AlignRight);
    tools->layout()->addWidget(width);
    addRow("Brush",
           "A drag over the lattice paints walls (6) or erases them (7), this many sites wide.",
           tools);
}

void ExtensionPage::addDepletionChoice() {
    static constexpr std::array<std::optional<Species>, 3> shaded{std::nullopt, Species::A,
                                                                  Species::B};
    auto* choices = new Segments("Shade the depletion zone", {"off", "red", "green"},
                                 [this](int index) { session_.setDepletion(shaded.at(index)); });
    choices->setObjectName("depletion");
    addRow("Show depletion",
           "Shades where the solution has lately held less of this solute than the reservoir.",
           choices);
    refreshers_.emplace_back([this, choices] {
        choices->select(std::ranges::find(shaded, session_.depletion()) - shaded.begin());
        choices->parentWidget()->setVisible(
            session_.parameters().conditions.extensions.transport.isLocal());
    });
}

void ExtensionPage::addSwitchOff(ParameterGroup group) {
    QToolButton* button = quietButton(
        "↺ Back to the paper’s model", "Resets all that is on this page", [this, group] {
            std::vector<Setting> defaults;
            for (const ParameterSpec& declared : parameterSpecs())
                if (declared.group == group)
                    defaults.push_back({declared.id, valueText({}, declared.id)});
            showsAll_ = false;
            session_.set(defaults);
        });
    column_->addWidget(button);
    refreshers_.emplace_back(
        [this, button, group] { button->setVisible(differIn(group, session_.parameters(), {})); });
}

void ExtensionPage::refresh() {
    for (const std::function<void()>& refresher : refreshers_)
        refresher();
}

} // namespace dimerlab::ui
