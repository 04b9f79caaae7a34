#pragma once

#include "ui/dialogs/panel_picker.h"
#include "ui/figures/movie.h"

#include <QFormLayout>
#include <QSpinBox>

namespace dimerlab::ui {

/// What the controls say, in a form that another thread can take.
struct ExportChoice {
    FigureStyle style;
    FigurePlan plan;
    std::optional<MovieOptions> movie{};
    bool stillSampling = false; ///< It shows curves that the window is still refining.
};

/// The export dialog's options. It shows only those that apply.
class ExportForm : public QWidget {
    Q_OBJECT
public:
    /// The source must outlive the form.
    ExportForm(const ExportSource& source, const QSettings& settings);

    /// Throws InputError for times, limits or a comparison that cannot be read.
    [[nodiscard]] ExportChoice choice() const;
    [[nodiscard]] bool isMovie() const;
    [[nodiscard]] bool isFigure() const;
    /// With its dot. Empty for a folder of frames.
    [[nodiscard]] QString extension() const { return format_->currentData().toString(); }
    /// False if there is no such format.
    bool setExtension(const QString& extension);
    /// A name for the file, without an extension.
    [[nodiscard]] QString suggestedName() const;
    /// All but the comparison and what follows the view, which belong to this run.
    void remember(QSettings& settings) const;

signals:
    void changed();

private:
    void addFormats();
    void addSizeRows();
    void addMovieRows();
    void addSwitches();
    QSpinBox* makeNumber(const QString& key, const QString& spoken, Range allowed, int value,
                         const QString& unit = {}) const;
    QLineEdit* makeText(const QString& key, const QString& spoken, const QString& text) const;
    QComboBox* makeList(const QString& key, const QString& spoken,
                        const QList<std::pair<QString, QVariant>>& entries);
    void addPair(const QString& label, QWidget* first, QWidget* second);
    [[nodiscard]] FigurePlan plan() const;
    [[nodiscard]] QList<QWidget*> keptFields() const;
    void recall(const QSettings& settings);
    void showWhatApplies();

    const ExportSource& source_;
    QFormLayout* rows_ = new QFormLayout(this);
    PanelPicker* panels_;
    CompareField* compare_;
    AxisFields* axes_;
    QComboBox* format_ = nullptr;
    QComboBox* column_ = nullptr;
    QComboBox* font_ = nullptr;
    QDoubleSpinBox* width_ = nullptr;
    QSpinBox* height_ = nullptr;
    QSpinBox* dpi_ = nullptr;
    QSpinBox* textSize_ = nullptr;
    QLineEdit* times_ = nullptr;
    QSpinBox* columns_ = nullptr;
    QLineEdit* from_ = nullptr;
    QLineEdit* to_ = nullptr;
    QSpinBox* frames_ = nullptr;
    QSpinBox* framesPerSecond_ = nullptr;
    QSpinBox* sitePixels_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* time_ = nullptr;
    QCheckBox* conditions_ = nullptr;
    QCheckBox* annotations_ = nullptr;
    QCheckBox* outlines_ = nullptr;
    QCheckBox* counted_ = nullptr;
    QCheckBox* fade_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* crop_ = nullptr;
};

} // namespace dimerlab::ui
