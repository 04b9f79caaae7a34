#pragma once

#include <QAbstractButton>
#include <QWidget>

#include <functional>
#include <optional>

namespace dimerlab::ui {

/// A row of buttons of which at most one is down. A click only asks; `select` moves the mark.
class Segments : public QWidget {
public:
    /// The subject comes before each word in the buttons' spoken names.
    Segments(const QString& subject, const QStringList& words,
             const std::function<void(int)>& clicked);

    void select(std::optional<int> index);
    void selectAll(const QList<int>& indices);

private:
    QList<QAbstractButton*> buttons_;
};

} // namespace dimerlab::ui
