#include "ui/widgets/file_dialogs.h"

#include <QAbstractButton>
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

void askForFiles(QWidget* parent, const QString& title, const QString& filter,
                 const QString& folder, const OnFilesChosen& onChosen) {
    auto* dialog = new QFileDialog(parent->window(), title, folder, filter);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::filesSelected, dialog->parent(), onChosen);
    dialog->open();
}

void askForFolder(QWidget* parent, const QString& title, const QString& folder,
                  const OnFileChosen& onChosen) {
    auto* dialog = new QFileDialog(parent->window(), title, folder);
    dialog->setFileMode(QFileDialog::Directory);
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

QString typedPath(const QString& text) {
    return text.trimmed().replace(QRegularExpression("^~(?=/|$)"), QDir::homePath());
}

QString fileStem(const QString& title) {
    const QRegularExpression gaps("[^\\p{L}\\p{N}]+");
    const QString stem = title.left(60).toLower().split(gaps, Qt::SkipEmptyParts).join('-');
    return stem.isEmpty() ? "untitled" : stem;
}

} // namespace dimerlab::ui
