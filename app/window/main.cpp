#include "core/io/platform.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>

#include <QPointer>
#include <iostream>

namespace {

using namespace dimerlab;

void printHelp() {
    std::cout
        << "Usage: dimerlab [--no-opengl] [PRESET|FILE|FOLDER...]\n\n"
           "Watch red and green dimers race to crystallise.\n"
           "FILE is a preset, a playlist, a saved run, or a PNG that Dimerlab exported.\n"
           "Several presets, or a folder of them, make a playlist. One is built in: lab-hour.\n\n"
           "  --no-opengl  Draw the lattice without OpenGL\n"
           "  -h, --help   Show this help\n"
           "  --version    Show the version\n";
    for (const LessonGroup& group : lessonGroups()) {
        std::cout << '\n' << group.title << ":\n";
        for (const Preset& preset : group.lessons)
            std::cout << "  " << preset.name << ": " << preset.title << '\n';
    }
}

/// Qt ends the program if an exception leaves an event.
class GuardedApplication : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (const std::exception& error) {
            if (!session.isNull())
                emit session->failed(QString("Something went wrong: ") + error.what() +
                                     ". The run can still be saved.");
            return true;
        }
    }

    QPointer<ui::Session> session;
};

Document firstDocument(const QStringList& names) {
    if (names.empty())
        return builtInPresets().front();
    if (const std::vector<std::string> all = ui::toStdStrings(names); ui::makesPlaylist(all))
        return loadPlaylist(all).entries.front().lesson;
    return ui::readDocument(names.front());
}

int showWindow(char** argv, const QStringList& names, ui::Renderer renderer) {
    const Document document = firstDocument(names);
    if (!platform::hasDisplay() && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw std::runtime_error("there is no display for the window; dimerlab-cli needs none");
    int argumentsForQt = 1;
    GuardedApplication application(argumentsForQt, argv);
    QSettings settings("dimerlab", "dimerlab");
    const auto* preset = std::get_if<Preset>(&document);
    ui::Session session(preset != nullptr ? *preset : std::get<OpenedRun>(document).preset);
    application.session = &session;
    if (preset != nullptr && !names.empty())
        session.open(names); // For its playlist.
    ui::MainWindow window(session, settings, renderer);
    window.show();
    if (preset != nullptr)
        session.setPlaying(!session.asking());
    else
        session.load(document);
    return QApplication::exec();
}

/// Reads the arguments before Qt starts, so that help and errors need no display.
int start(int argc, char** argv) {
    QCommandLineParser parser;
    parser.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
    parser.addOptions({QCommandLineOption(QStringList{"h", "help"}), QCommandLineOption("version"),
                       QCommandLineOption("no-opengl")});
    if (!parser.parse(QStringList(argv, argv + argc)))
        throw InputError(parser.errorText().simplified().toStdString() +
                         " Allowed: --no-opengl, --help, --version");
    if (parser.isSet("help")) {
        printHelp();
        return 0;
    }
    if (parser.isSet("version")) {
        std::cout << "dimerlab " << version << '\n';
        return 0;
    }
    return showWindow(argv, parser.positionalArguments(),
                      parser.isSet("no-opengl") ? ui::Renderer::Painter : ui::Renderer::OpenGL);
}

} // namespace

int main(int argc, char** argv) {
    platform::prepareProcess();
    try {
        return start(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "dimerlab: " << error.what() << '\n';
        return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
    }
}
