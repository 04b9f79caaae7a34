#include "ui/dialogs/export_dialog.h"

#include "core/io/files.h"
#include "core/io/xyz_file.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/movie_writer.h"
#include "ui/widgets/file_dialogs.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QMimeData>
#include <QScrollArea>

namespace dimerlab::ui {
namespace {

std::filesystem::path nativePath(const QString& path) {
    return QFileInfo(path).filesystemAbsoluteFilePath();
}

} // namespace

ExportDialog::ExportDialog(ExportSource source, QSettings& settings, QWidget* parent)
    : WorkDialog("Export", OnClose::Cancel, parent), source_(std::move(source)),
      settings_(settings), form_(new ExportForm(source_, settings)),
      copy_(pushButton("&Copy", "Puts the figure on the clipboard",
                       [this] { attempt([this] { copy(); }); })),
      suggestedName_(form_->suggestedName()), extension_(form_->extension()) {
    watch(exporting_);
    note_->setAlignment(Qt::AlignHCenter);
    fileRow_->setLayout(makeFileRow());
    tools().addWidget(copy_);

    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(14);
    auto* scrolling = named("formArea", new QScrollArea);
    scrolling->setWidget(form_);
    scrolling->setWidgetResizable(true);
    scrolling->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scrolling->setFocusPolicy(Qt::NoFocus);
    scrolling->setFixedWidth(fontMetrics().horizontalAdvance('0') * 43);
    grid->addWidget(scrolling, 0, 0, 2, 1);
    grid->addWidget(pane_, 0, 1);
    grid->addWidget(note_, 1, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    body().addLayout(grid, 1);
    body().addWidget(fileRow_);
    resize(1020, 660);
    starter().setDefault(true);

    previewDelay_.setSingleShot(true);
    previewDelay_.setInterval(60);
    connect(&previewDelay_, &QTimer::timeout, this, &ExportDialog::preview);
    connect(pane_, &PreviewPane::resized, &previewDelay_, qOverload<>(&QTimer::start));
    connect(form_, &ExportForm::changed, this, &ExportDialog::followForm);
    connect(&previewing_, &BackgroundTask::changed, this, [this] {
        if (!previewing_.failure().isEmpty()) {
            pane_->display({});
            note_->clear();
            showFailure(previewing_.failure());
        }
        refresh();
    });
    connect(this, &QDialog::finished, this, [this] { form_->remember(settings_); });
    followForm();
    ExportDialog::refresh();
}

QLayout* ExportDialog::makeFileRow() {
    const QDir folder(settings_.value("export/folder", QDir::currentPath()).toString());
    path_->setObjectName("path");
    path_->setText(
        (folder.exists() ? folder : QDir()).absoluteFilePath(suggestedName_ + extension_));
    connect(path_, &QLineEdit::textChanged, this, [this](const QString& text) {
        starter().setEnabled(!text.trimmed().isEmpty());
        const QString typed = '.' + QFileInfo(text.trimmed()).suffix();
        const QString before = std::exchange(extension_, typed.toLower());
        if (!form_->setExtension(typed))
            extension_ = before;
    });
    return rowOf(
        {{labelFor("&File", path_)}, {path_}, {pushButton("&Browse…", {}, [this] { browse(); })}},
        {QMargins()});
}

QString ExportDialog::path() const {
    QString typed = typedPath(path_->text());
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
    copy_->setVisible(form_->isFigure());
    showFailure({});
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
    // An earlier chart's numbers, as from another format of this one, are replaced without a word.
    if (const ExportChoice choice = form_->choice(); !choice.movie)
        for (const std::filesystem::path& table : choice.plan.tablesBeside(targets.front()))
            if (table != targets.front() && !headOf(table).starts_with("curve,"))
                targets.push_back(table);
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

void ExportDialog::start() {
    if (!mayReplace())
        return;
    const QString target = path();
    // The slash says that this is a folder, even if its name has a dot.
    const std::filesystem::path file =
        extension_.isEmpty() ? nativePath(target) / "" : nativePath(target);
    draw(exporting_, [this, target, file](const ExportChoice& choice, const Watcher& watcher) {
        if (choice.movie)
            saveMovie(source_.run, *choice.movie, choice.style, file, watcher);
        else if (extensionOf(file) == ".xyz")
            saveXyz(source_.run.record, choice.plan.times, file, watcher);
        else
            saveFigureWithData(figureOf(source_.run, choice.plan, watcher), choice.style, file,
                               watcher.stop);
        return [this, target] {
            settings_.setValue("export/folder", QFileInfo(target).path());

            emit saved(target);
            accept();
        };
    });
}

void ExportDialog::preview() {
    if (exporting_.running())
        return;
    try {
        draw(previewing_, [this, extension = extension_, room = pane_->room()](
                              const ExportChoice& choice, const Watcher& watcher) {
            return [this, made = makePreview(source_, choice, extension, room, watcher)] {
                pane_->display(made.image);
                note_->setText(made.size);
            };
        });
    } catch (const std::exception& error) {
        pane_->display({});
        showFailure(error.what());
    }
}

void ExportDialog::copy() {
    draw(exporting_, [this](const ExportChoice& choice, const Watcher& watcher) {
        const Figure figure = figureOf(source_.run, choice.plan, watcher);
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

void ExportDialog::draw(BackgroundTask& task, Work work) {
    previewing_.cancel();
    share_ = 0;
    task.start([this, &task, work = std::move(work), asked = form_->choice()](const Job& job) {
        const auto report = [&, shown = 0.0](double share) mutable {
            if (share > shown + 0.002)
                task.deliver(job, [this, now = shown = share] { share_ = now; });
        };
        const auto warn = [&](const std::string& words) {
            task.deliver([this, warning = QString::fromStdString(words)] {
                emit warned(warning.left(1).toUpper() + warning.mid(1) + '.');
            });
        };
        ExportChoice choice = asked;
        FigurePlan& plan = choice.movie ? choice.movie->plan : choice.plan;
        sampler_.complete(plan, source_.run.record,
                          choice.movie ? choice.movie->to : std::ranges::max(plan.times),
                          job.executor, {job.stop, report});
        const std::function<void()> outcome = work(choice, {job.stop, report, warn});
        // An export is heard even if it was stopped too late, since its file is there.
        if (&task == &exporting_)
            task.deliver(outcome);
        else
            task.deliver(job, outcome);
    });
}

void ExportDialog::refresh() {
    const bool running = exporting_.running();
    for (QWidget* part : std::initializer_list<QWidget*>{form_, fileRow_, copy_})
        part->setEnabled(!running);
    showProgress(Stage::Fresh, running || previewing_.running() ? share_ : 0, "&Export");
    starter().setEnabled(running || !path_->text().trimmed().isEmpty());
}

} // namespace dimerlab::ui
