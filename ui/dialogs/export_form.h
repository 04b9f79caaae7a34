#pragma once

#include "ui/dialogs/export_source.h"
#include "ui/figures/movie.h"
#include "ui/widgets/typed_box.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSettings>
#include <QSpinBox>

namespace dimerlab::ui {

enum class ExportSubject : std::uint8_t { Lattice, Strip, Chart, Movie };

/// What the controls say, in a form that another thread can take.
struct ExportChoice {
    ExportSubject subject = ExportSubject::Lattice;
    FigureStyle style;
    SiteRegion region;
    std::vector<double> times;
    int columns = 0;
    std::size_t chart = 0;
    MovieOptions movie;

    /// For any subject but a movie.
    [[nodiscard]] Figure figure(const ExportSource& source, const ExportControl& control) const;
};

/// The export dialog's options. It shows only those that apply.
class ExportForm : public QWidget {
    Q_OBJECT

public:
    /// The source must outlive the form.
    ExportForm(const ExportSource& source, const QSettings& settings);

    /// Throws InputError for times that cannot be read.
    [[nodiscard]] ExportChoice choice() const;
    [[nodiscard]] ExportSubject subject() const;
    /// With its dot. Empty for a folder of frames.
    [[nodiscard]] QString extension() const { return format_->currentData().toString(); }
    /// False if the subject has no such format.
    bool setExtension(const QString& extension);
    /// A name for the file, without an extension.
    [[nodiscard]] QString suggestedName() const;

    void remember(QSettings& settings) const;

signals:
    void changed();

private:
    void addSizeRows();
    void addMovieRows();
    void addSwitches();
    QSpinBox* addNumber(const QString& key, const QString& label, Range allowed, int value);
    QLineEdit* addText(const QString& key, const QString& label, const QString& text);
    QCheckBox* addSwitch(const QString& key, const QString& label, bool on);
    void followSubject();
    void showWhatApplies();

    const ExportSource& source_;
    QFormLayout* rows_ = new QFormLayout(this);
    QComboBox* subject_ = new QComboBox;
    QComboBox* format_ = new QComboBox;
    QComboBox* column_ = new QComboBox;
    QDoubleSpinBox* width_ = new TypedBox<QDoubleSpinBox>;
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
    QCheckBox* fade_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* crop_ = nullptr;
    QString figureExtension_;  ///< Kept while the subject is a movie.
    bool widthChosen_ = false; ///< Until then, a strip gets a double column.
};

} // namespace dimerlab::ui
