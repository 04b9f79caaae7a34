#pragma once

#include "ui/widgets/plain_widgets.h"

#include <QDockWidget>

namespace dimerlab::ui {

/// A dock that looks like a card. Its heading is the handle that moves it.
class CardDock : public QDockWidget {
public:
    /// The key names the dock in a saved layout.
    CardDock(const QString& key, const QString& title);

    /// In a stack of docks, the tab says the same.
    void setTitleShown(bool shown);

protected:
    /// At the right of the heading.
    void addToHeading(QWidget* widget);
    /// Quiet text there, which never widens the dock.
    QLabel* addNote();
    void setContent(QWidget* content);
    /// For content that may be taller than the dock.
    void setScrollingContent(QLayout* layout);

private:
    QLabel* title_;
    QBoxLayout* heading_;
    QBoxLayout* body_;
};

} // namespace dimerlab::ui
