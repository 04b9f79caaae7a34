#include "ui/widgets/file_dialogs.h"

#include "core/io/files.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>

namespace dimerlab::ui {
namespace {

void openFileDialog(QFileDialog* dialog, const OnFileChosen& onChosen) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, dialog->parent(), onChosen);
    dialog->open();
}

void openMessage(QMessageBox* box) {
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace

void askFirst(QWidget* parent, const QString& title, const QString& question,
              const std::function<void()>& act) {
    auto* box = new QMessageBox(QMessageBox::Question, title, question,
                                QMessageBox::Yes | QMessageBox::No, parent->window());
    box->setDefaultButton(QMessageBox::No);
    QObject::connect(box->button(QMessageBox::Yes), &QAbstractButton::clicked, parent, act,
                     Qt::QueuedConnection);
    openMessage(box);
}

void askWhatToOpen(QWidget* parent, const QString& title, const QString& filter,
                   const QString& folder, const OnFileChosen& onChosen) {
    auto* dialog = new QFileDialog(parent->window(), title, folder, filter);
    dialog->setFileMode(QFileDialog::ExistingFile);
    openFileDialog(dialog, onChosen);
}

void askWhereToSave(QWidget* parent, const QString& title, const QString& filter,
                    const QString& suggestedPath, const OnFileChosen& onChosen) {
    auto* dialog = new QFileDialog(parent->window(), title, {}, filter);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestedPath).suffix());
    dialog->selectFile(suggestedPath);
    openFileDialog(dialog, [=, usual = dialog->defaultSuffix()](const QString& path) {
        // Qt takes the 9 of "mu-2.9" for a suffix.
        const QString suffix = QFileInfo(path).suffix().toLower();
        if (filter.contains(
                QRegularExpression("\\*\\." + QRegularExpression::escape(suffix) + "[ )]")))
            onChosen(path);
        else if (const QString whole = path + '.' + usual; QFileInfo::exists(whole))
            askFirst(parent, title, "Replace " + whole + '?', [=] { onChosen(whole); });
        else
            onChosen(whole);
    });
}

void exportCsv(QWidget* parent, const PlotData& plot) {
    const auto write = [window = parent->window(),
                        csv = toCsv(toTable(plot))](const QString& path) {
        const QString failure = failureOf([&] { writeFile(path.toStdString(), csv); });
        if (!failure.isEmpty())
            openMessage(new QMessageBox(QMessageBox::Warning, "Not Saved", failure, QMessageBox::Ok,
                                        window));
    };
    askWhereToSave(parent, "Export Data: " + plot.title, "CSV (*.csv)",
                   fileStem(plot.title) + ".csv", write);
}

QToolButton* csvButton(const QString& chartTitle, const std::function<void()>& act) {
    QToolButton* button = quietButton("CSV", "Saves the chart's points as a table", act);
    button->setAccessibleName("Export data of " + chartTitle + " as CSV");
    return button;
}

QString typedPath(const QString& text) {
    return text.trimmed().replace(QRegularExpression("^~(?=/|$)"), QDir::homePath());
}

QString fileStem(const QString& title) {
    const QRegularExpression gaps("[^\\p{L}\\p{N}]+");
    const QString stem = title.left(60).toLower().split(gaps, Qt::SkipEmptyParts).join('-');
    return stem.isEmpty() ? "untitled" : stem;
}

} // namespace dimerlab::ui
