#include "ui/window/export_dialog.h"

#include "ui/docks/card_dock.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/movie_writer.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>

namespace dimerlab::ui {
namespace {

constexpr int progressSteps = 1000;

std::filesystem::path nativePath(const QString& path) {
    return QFileInfo(path).filesystemAbsoluteFilePath();
}

} // namespace

ExportDialog::ExportDialog(ExportSource source, QSettings& settings, QWidget* parent)
    : QDialog(parent), source_(std::move(source)), settings_(settings),
      form_(new ExportForm(source_, settings)), note_(plainLabel()), failure_(plainLabel()),
      suggestedName_(form_->suggestedName()), extension_(form_->extension()) {
    setWindowTitle("Export");
    thread_.setMaxThreadCount(1);
    note_->setObjectName("note");
    note_->setAlignment(Qt::AlignHCenter);
    failure_->setObjectName("banner");
    failure_->setMargin(7);
    failure_->hide();
    fileRow_->setLayout(makeFileRow());

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(14);
    grid->addWidget(form_, 0, 0, 3, 1);
    grid->addWidget(pane_, 0, 1);
    grid->addWidget(note_, 1, 1);
    grid->addWidget(failure_, 2, 1);
    grid->addWidget(fileRow_, 3, 0, 1, 2);
    grid->addLayout(makeButtonRow(), 4, 0, 1, 2);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    resize(QSize(1020, 620).boundedTo(screen()->availableSize() - QSize(20, 60)));
    confirm_->setDefault(true);

    previewDelay_.setSingleShot(true);
    previewDelay_.setInterval(60);
    connect(&previewDelay_, &QTimer::timeout, this, &ExportDialog::preview);
    progressDelay_.setSingleShot(true);
    progressDelay_.setInterval(250);
    connect(&progressDelay_, &QTimer::timeout, progress_, &QWidget::show);
    connect(pane_, &PreviewPane::resized, &previewDelay_, qOverload<>(&QTimer::start));
    connect(form_, &ExportForm::changed, this, &ExportDialog::followForm);
    finish();
}

ExportDialog::~ExportDialog() {
    stop_.request_stop();
    thread_.waitForDone();
}

QLayout* ExportDialog::makeFileRow() {
    const QDir folder(settings_.value("export/folder", QDir::currentPath()).toString());
    path_->setObjectName("path");
    path_->setText(
        (folder.exists() ? folder : QDir()).absoluteFilePath(suggestedName_ + extension_));
    connect(path_, &QLineEdit::textChanged, this, [this](const QString& text) {
        confirm_->setEnabled(!text.trimmed().isEmpty());
        const QString typed = '.' + QFileInfo(text.trimmed()).suffix();
        const QString before = std::exchange(extension_, typed.toLower());
        if (!form_->setExtension(typed))
            extension_ = before;
    });
    auto* label = new QLabel("&File");
    label->setBuddy(path_);
    auto* browseButton = new QPushButton("&Browse…");
    browseButton->setAutoDefault(false);
    connect(browseButton, &QPushButton::clicked, this, &ExportDialog::browse);

    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    row->addWidget(label);
    row->addWidget(path_);
    row->addWidget(browseButton);
    return row;
}

QLayout* ExportDialog::makeButtonRow() {
    progress_->setAccessibleName("Progress");
    progress_->setTextVisible(false);
    progress_->setMaximum(progressSteps);
    QSizePolicy keepsItsRoom = progress_->sizePolicy();
    keepsItsRoom.setRetainSizeWhenHidden(true);
    progress_->setSizePolicy(keepsItsRoom);
    copy_->setObjectName("copy");
    copy_->setToolTip("Puts the figure on the clipboard");
    auto* cancel = new QPushButton("Cancel");
    cancel->setObjectName("cancel");
    connect(copy_, &QPushButton::clicked, this, &ExportDialog::copy);
    connect(cancel, &QPushButton::clicked, this, &ExportDialog::reject);
    connect(confirm_, &QPushButton::clicked, this, &ExportDialog::accept);

    auto* row = new QHBoxLayout;
    row->addWidget(progress_, 1);
    for (QPushButton* button : {copy_, cancel, confirm_}) {
        button->setAutoDefault(false);
        row->addWidget(button);
    }
    return row;
}

QString ExportDialog::path() const {
    QString typed = path_->text().trimmed();
    if (typed.startsWith("~/"))
        typed.replace(0, 1, QDir::homePath());
    if (!extension_.isEmpty() && QFileInfo(typed).isDir())
        typed = QDir(typed).filePath(suggestedName_);
    if (!typed.endsWith(extension_, Qt::CaseInsensitive))
        typed += extension_;
    return QFileInfo(typed).absoluteFilePath();
}

/// The file's extension follows the format, and its name the subject unless the user chose one.
void ExportDialog::followForm() {
    const QString name = form_->suggestedName();
    if (extension_ != form_->extension() || name != suggestedName_) {
        QString stem = path_->text().trimmed();
        if (stem.endsWith(extension_, Qt::CaseInsensitive))
            stem.chop(extension_.size());
        if (stem.endsWith(suggestedName_))
            stem = stem.chopped(suggestedName_.size()) + name;
        suggestedName_ = name;
        extension_ = form_->extension();
        path_->setText(stem + extension_);
    }
    copy_->setVisible(form_->subject() != ExportSubject::Movie);
    failure_->hide();
    previewDelay_.start();
}

void ExportDialog::browse() {
    const QString chosen = extension_.isEmpty()
                               ? QFileDialog::getExistingDirectory(this, "Folder for the Frames",
                                                                   QFileInfo(path()).path())
                               : QFileDialog::getSaveFileName(
                                     this, windowTitle(), path(),
                                     extension_.sliced(1).toUpper() + " (*" + extension_ + ')',
                                     nullptr, QFileDialog::DontConfirmOverwrite);
    if (!chosen.isEmpty())
        path_->setText(chosen);
}

bool ExportDialog::mayReplace() {
    std::vector targets{nativePath(path())};
    if (extension_.isEmpty())
        targets.front() /= frameName(1);
    if (form_->subject() == ExportSubject::Chart)
        targets.push_back(csvPathOf(targets.front()));
    QStringList existing;
    for (const std::filesystem::path& target : targets)
        if (const QFileInfo file(target); file.exists())
            existing << (extension_.isEmpty() ? "the frames in " + file.path() : file.filePath());
    if (existing.empty())
        return true;
    QMessageBox question(QMessageBox::Question, windowTitle(),
                         "Replace " + existing.join(" and ") + '?',
                         QMessageBox::Yes | QMessageBox::No, this);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes;
}

void ExportDialog::accept() {
    if (exporting_ || !mayReplace())
        return;
    const QString target = path();
    // The slash says that this is a folder, even if its name has a dot.
    const std::filesystem::path file =
        extension_.isEmpty() ? nativePath(target) / "" : nativePath(target);
    start(Activity::Exporting, [this, target, file](const ExportChoice& choice,
                                                    const ExportControl& control) {
        if (choice.subject == ExportSubject::Movie)
            saveMovie(source_.run, choice.movie, choice.style, file, control);
        else
            saveFigureWithData(choice.figure(source_, control), choice.style, file, control.stop);
        return [this, target] {
            settings_.setValue("export/folder", QFileInfo(target).path());
            form_->remember(settings_);
            emit saved(target);
            QDialog::accept();
        };
    });
}

void ExportDialog::reject() {
    stop_.request_stop();
    if (!exporting_)
        QDialog::reject();
}

void ExportDialog::preview() {
    if (exporting_)
        return;
    start(Activity::Previewing, [this, extension = extension_, room = pane_->room()](
                                    const ExportChoice& choice, const ExportControl& control) {
        return [this, made = makePreview(source_, choice, extension, room, control)] {
            pane_->display(made.image);
            note_->setText(made.size);
        };
    });
}

void ExportDialog::copy() {
    start(Activity::Exporting, [this](const ExportChoice& choice, const ExportControl& control) {
        const Figure figure = choice.figure(source_, control);
        const QImage image = figureImage(figure, choice.style);
        return [this, image, svg = figureBytes(figure, choice.style, FigureFormat::Svg)] {
            auto* formats = new QMimeData;
            formats->setImageData(image);
            formats->setData("image/svg+xml", svg);
            QGuiApplication::clipboard()->setMimeData(formats);
            note_->setText("Copied, as an image and as SVG");
        };
    });
}

void ExportDialog::start(Activity activity, Work work) {
    stop_.request_stop();
    stop_ = {};
    ++serial_;
    const auto fail = [this, activity](const QString& reason) {
        if (activity == Activity::Previewing) {
            pane_->display({});
            note_->clear();
        }
        failure_->setText(reason.left(1).toUpper() + reason.mid(1));
        failure_->show();
    };
    ExportChoice choice;
    try {
        choice = form_->choice();
    } catch (const std::exception& error) {
        finish();
        fail(error.what());
        return;
    }
    if (activity == Activity::Exporting) {
        previewDelay_.stop();
        exporting_ = true;
        for (QWidget* part : std::initializer_list<QWidget*>{form_, fileRow_, copy_, confirm_})
            part->setEnabled(false);
        failure_->hide();
    }
    progressDelay_.start();

    // Only the newest work is heard. An export is heard even if stopped, as it may have finished.
    const auto deliver = [this, serial = serial_](std::function<void()> act) {
        QMetaObject::invokeMethod(this, [this, serial, act = std::move(act)] {
            if (serial == serial_)
                act();
        });
    };
    thread_.start([this, work = std::move(work), choice, deliver, fail, stop = stop_.get_token()] {
        const auto report = [&, shown = 0](double fraction) mutable {
            if (const int step = qRound(fraction * progressSteps);
                std::exchange(shown, step) != step)
                deliver([this, step] { progress_->setValue(step); });
        };
        std::function<void()> outcome;
        try {
            outcome = work(choice, {stop, report});
        } catch (const ExportCancelled&) {
            outcome = [this] { note_->setText("Cancelled. Nothing was written."); };
        } catch (const std::exception& error) {
            outcome = [fail, reason = QString(error.what())] { fail(reason); };
        }
        deliver([this, outcome] {
            finish();
            outcome();
        });
    });
}

void ExportDialog::finish() {
    exporting_ = false;
    for (QWidget* part : std::initializer_list<QWidget*>{form_, fileRow_, copy_})
        part->setEnabled(true);
    confirm_->setEnabled(!path_->text().trimmed().isEmpty());
    progressDelay_.stop();
    progress_->hide();
    progress_->reset();
}

} // namespace dimerlab::ui
