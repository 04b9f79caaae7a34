#pragma once

#include <QLabel>

namespace dimerlab::ui {

/// A message that stays until it is answered, and blocks nothing.
class Banner : public QFrame {
public:
    /// The key names the message's label.
    explicit Banner(const QString& key);

    /// A click hides the banner, then acts.
    void addButton(const QString& text, const std::function<void()>& act = {});
    void display(const QString& message);

private:
    QLabel* message_;
};

} // namespace dimerlab::ui
