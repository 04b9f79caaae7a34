#include "ui/widgets/screen_reader.h"

#include <QAccessibleWidget>
#include <QTextDocumentFragment>

#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr const char* announces = "announces";

class AccessibleQuantity : public QAccessibleWidget, public QAccessibleValueInterface {
public:
    explicit AccessibleQuantity(QuantitySlider& slider)
        : QAccessibleWidget(&slider, QAccessible::Slider), slider_(slider) {}

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::ValueInterface ? static_cast<QAccessibleValueInterface*>(this)
                                                   : QAccessibleWidget::interface_cast(type);
    }
    [[nodiscard]] QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? currentValue().toString()
                                          : QAccessibleWidget::text(kind);
    }
    [[nodiscard]] QVariant currentValue() const override {
        return slider_.quantityAt(slider_.value());
    }
    [[nodiscard]] QVariant minimumValue() const override {
        return slider_.quantityAt(slider_.minimum());
    }
    [[nodiscard]] QVariant maximumValue() const override {
        return slider_.quantityAt(slider_.maximum());
    }
    [[nodiscard]] QVariant minimumStepSize() const override {
        return slider_.quantityAt(slider_.minimum() + 1) - minimumValue().toDouble();
    }
    void setCurrentValue(const QVariant& value) override {
        const auto miss = [&](int step) {
            return std::abs(slider_.quantityAt(step) - value.toDouble());
        };
        int nearest = slider_.minimum();
        for (int step = nearest; step <= slider_.maximum(); ++step)
            if (miss(step) < miss(nearest))
                nearest = step;
        slider_.setValue(nearest);
    }

private:
    QuantitySlider& slider_;
};

QAccessibleInterface* ownInterfaceFor(const QString& /*className*/, QObject* object) {
    if (auto* slider = dynamic_cast<QuantitySlider*>(object))
        return new AccessibleQuantity(*slider);
    if (auto* widget = qobject_cast<QWidget*>(object);
        widget != nullptr && widget->property(announces).toBool())
        return new QAccessibleWidget(widget, QAccessible::Notification);
    return nullptr;
}

} // namespace

QuantitySlider::QuantitySlider(std::function<double(int)> quantityAt)
    : QSlider(Qt::Horizontal), quantityAt_(std::move(quantityAt)) {
    QAccessible::installFactory(ownInterfaceFor);
    // Qt has made its own interface by now, if a screen reader is listening.
    if (QAccessible::isActive())
        QAccessible::deleteAccessibleInterface(
            QAccessible::uniqueId(QAccessible::queryAccessibleInterface(this)));
}

void makeAnnouncer(QWidget& widget) {
    QAccessible::installFactory(ownInterfaceFor);
    widget.setProperty(announces, true);
}

void announce(QWidget& announcer, const QString& words) {
    announcer.setAccessibleName(words);
    // AT-SPI never gets Qt's alerts, but its readers speak a notification that comes into view.
    for (const QAccessible::Event kind : {QAccessible::Alert, QAccessible::ObjectShow}) {
        QAccessibleEvent event(&announcer, kind);
        QAccessible::updateAccessibility(&event);
    }
}

void describeByToolTip(QWidget& widget) {
    constexpr const char* lastGiven = "descriptionFromToolTip";
    if (widget.accessibleDescription() != widget.property(lastGiven).toString() &&
        !widget.accessibleDescription().isEmpty())
        return;
    const QString tip = widget.toolTip();
    const QString words =
        tip.startsWith('<') ? QTextDocumentFragment::fromHtml(tip).toPlainText().simplified() : tip;
    widget.setProperty(lastGiven, words);
    widget.setAccessibleDescription(words);
}

} // namespace dimerlab::ui
