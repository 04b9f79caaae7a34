#pragma once

#include "core/io/counts_file.h"
#include "core/sweep/alpha_from_counts.h"

#include <QComboBox>
#include <QFrame>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace dimerlab::ui {

/// Turns counts of crystallites into K_A / K_B, and into the α that would explain them.
class InferPanel : public QFrame {
    Q_OBJECT
public:
    InferPanel();

    /// Adds to the counts of other runs at the same conditions, and replaces any others.
    void addRun(Parameters parameters, const CrystalCounts& counts);

    /// While no sweep is open, α comes from these odds at the parameters' own α.
    void setStudy(const Parameters& parameters, const std::optional<Estimate>& shareOfA);

private:
    void openSamples(const QString& path);
    void showTable(const QString& path, const CountChoices& choices);
    void useSamples(const SampleSheet& sheet, const QString& path, const CountChoices& choices);
    void showPooledCounts();
    void openSweep(const QString& path);
    /// Does the change, then shows the answer or what either of them threw.
    void answerAfter(const std::function<void()>& change);
    [[nodiscard]] QString answer() const;
    [[nodiscard]] QString alphaSentence(const CrystalCounts& counts) const;

    PerSpecies<QLineEdit*> fields_{{new QLineEdit, new QLineEdit}};
    QComboBox* source_ = new QComboBox; ///< This study, then each set of the sweep's conditions.
    QLabel* answer_;
    std::vector<CrystalCounts> samples_; ///< Empty if the counts were typed.
    QString howRead_;
    std::optional<std::pair<QString, CountChoices>> file_; ///< If the samples are a file's.
    QPushButton* table_ = nullptr;
    Parameters counted_;
    std::map<std::uint64_t, CrystalCounts> bySeed_; ///< Of the runs that were added.
    std::vector<SweptWins> swept_;
    bool refused_ = false;
    Parameters studied_;
    std::optional<WinsAtAlpha> studyWins_;
};

} // namespace dimerlab::ui
