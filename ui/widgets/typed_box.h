#pragma once

#include "core/text/text.h"

#include <QSpinBox>

namespace dimerlab::ui {

/// A spin box that reads numbers as flags and files do, whatever the locale. Qt's own drops the
/// comma from "85,5" as it is typed. What cannot be read leaves the value as it was.
template <class Box>
class TypedBox : public Box {
public:
    using Value = decltype(std::declval<Box>().value());

    TypedBox() { this->setLocale(QLocale::c()); }

protected:
    QValidator::State validate(QString& text, int& /*cursor*/) const override {
        const bool special = !text.isEmpty() && text == this->specialValueText();
        const std::optional<double> value = read(text);
        return special || (value && *value >= this->minimum() && *value <= this->maximum())
                   ? QValidator::Acceptable
                   : QValidator::Intermediate;
    }

    Value valueFromText(const QString& text) const override {
        const Value unread = text == this->specialValueText() ? this->minimum() : this->value();
        return static_cast<Value>(
            std::clamp<double>(read(text).value_or(unread), this->minimum(), this->maximum()));
    }

    /// A number beyond the range goes to its nearer end.
    void fixup(QString& text) const override {
        text = this->textFromValue(valueFromText(text)) + this->suffix();
    }

private:
    [[nodiscard]] std::optional<double> read(QString text) const {
        const std::string digits = text.remove(this->suffix().trimmed()).toStdString();
        if constexpr (std::is_integral_v<Value>)
            return parseWholeNumber(digits);
        else
            return parseNumber(digits);
    }
};

} // namespace dimerlab::ui
