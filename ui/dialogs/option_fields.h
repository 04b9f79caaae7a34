#pragma once

#include "core/methods/method.h"

#include <QWidget>

namespace dimerlab::ui {

/// A field for each option of a method that has a label.
class OptionFields : public QWidget {
    Q_OBJECT

public:
    explicit OptionFields(const Method& method);

    [[nodiscard]] MethodCall call(Use use) const;
    /// Throws InputError.
    void display(const Arguments& arguments);

signals:
    void changed();

private:
    const Method& method_;
};

} // namespace dimerlab::ui
