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
    /// All below the heading. A presentation may borrow it, until takeBackContent.
    [[nodiscard]] QWidget& content() const { return *content_; }
    void takeBackContent();
    /// At which nothing needs scrolling.
    [[nodiscard]] int wholeHeight() const;

protected:
    void setHeading(const QString& text) { title_->setText(text); }
    /// At the right of the heading.
    void addToHeading(QWidget* widget);
    /// Quiet text there, which never widens the dock.
    QLabel* addNote();
    void setContent(QWidget* content);
    void addFooter(QWidget* footer);
    /// Between the content and the footer, if that is shown.
    void shareHeight(int content, int footer);
    /// For content that may be taller than the dock.
    void setScrollingContent(QLayout* layout);

private:
    QLabel* title_;
    QBoxLayout* heading_;
    QBoxLayout* body_;
    QWidget* content_;
    QBoxLayout* frame_;
    int contentStretch_ = 1;
};

} // namespace dimerlab::ui
