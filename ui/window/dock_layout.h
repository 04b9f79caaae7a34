#pragma once

#include "ui/docks/chart_dock.h"
#include "ui/docks/extensions_dock.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_estimates.h"

#include <QMainWindow>
#include <QSettings>

namespace dimerlab::ui {

/// The window's docks: where they go, which of them a lesson puts away, and how that is kept from
/// one start to the next.
class DockLayout : public QObject {
public:
    DockLayout(QMainWindow& window, Session& session, const LiveEstimates& estimates,
               const LiveBoxes& boxes, LatticeView& view, const Appearance& appearance);
    ~DockLayout() override;

    [[nodiscard]] QList<CardDock*> all() const;
    [[nodiscard]] const QList<ChartDock*>& charts() const { return charts_; }
    [[nodiscard]] CardDock& extensions() const { return *extensions_; }
    /// The one that the lesson names first, or else growth.
    [[nodiscard]] ChartDock& leadingChart() const;

    void reset();
    /// Call it once the window has its size.
    void restore(const QSettings& settings);
    void save(QSettings& settings) const;
    /// For a presentation. Each comes back where it was.
    void setAway(bool away);

protected:
    bool eventFilter(QObject* odds, QEvent* event) override;

private:
    struct Arrangement {
        QByteArray state;
        QVariantMap sizes;
    };

    [[nodiscard]] Arrangement arrangement() const;
    bool arrange(const Arrangement& wanted);
    [[nodiscard]] bool isWanted(const CardDock& dock) const;
    [[nodiscard]] QString choice() const;
    void followLesson();
    void shareOutHeight();
    void showTitles();

    QMainWindow& window_;
    Session& session_;
    CardDock* lesson_;
    CardDock* conditions_;
    CardDock* odds_;
    ExtensionsDock* extensions_; ///< It shares the place of the conditions.
    QList<ChartDock*> charts_;
    QStringList putAway_; ///< By a lesson, rather than closed by the user.
    QString followed_;    ///< The choice of docks and controls that the layout was made for.
    std::optional<Arrangement> beforePresenting_;
    int heightShared_ =
        0; ///< What the conditions and the odds needed when the height was last shared out.
    int oddsHeightShared_ = 0;
    QTimer settling_; ///< New controls take one line or two once they know their width.
};

} // namespace dimerlab::ui
