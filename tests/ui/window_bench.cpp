// dimerlab-window-bench [SIZE]: the real window at 1440 x 900, flat out, beside the bare engine.

#include "core/dynamics/engine.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QTemporaryDir>

#include <sys/resource.h>

#include <iomanip>
#include <iostream>

namespace {

using namespace dimerlab;
using namespace dimerlab::ui;

void processEventsFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

double secondsOf(const QElapsedTimer& timer) {
    return static_cast<double>(timer.nsecsElapsed()) / 1e9;
}

struct WindowFigures {
    std::uint64_t moves = 0;
    double seconds = 0;
    double framesASecond = 0;
    Renderer renderer = Renderer::Painter;
};

enum class Refining : std::uint8_t { Off, On };

WindowFigures play(const Preset& preset, Renderer renderer, Refining refining) {
    const QTemporaryDir folder;
    QSettings settings(folder.filePath("bench.ini"), QSettings::IniFormat);
    settings.setValue("study/refine", refining == Refining::On);

    Session session(preset);
    MainWindow window(session, settings, renderer);
    window.resize(1440, 900);
    window.show();
    processEventsFor(700);
    const auto* view = window.findChild<LatticeView*>();
    const int framesBefore = view->framesDrawn();

    QElapsedTimer timer;
    timer.start();
    QObject::connect(&session, &Session::ended, &window, [&session] { session.setPlaying(true); });
    session.setPlaying(true);
    processEventsFor(3000);
    session.setPlaying(false);
    const double seconds = secondsOf(timer);
    const int frames = view->framesDrawn() - framesBefore;
    while (!session.upToDate())
        processEventsFor(10);
    return {session.snapshot()->moves, seconds, frames / seconds, view->renderer()};
}

/// The bare engine makes the very same moves.
void compare(Preset preset, Renderer renderer, Refining refining) {
    preset.speed = flatOut;
    const WindowFigures window = play(preset, renderer, refining);
    const auto engine = makeEngine(preset.parameters);
    QElapsedTimer timer;
    timer.start();
    engine->advance(window.moves);
    const double bareSeconds = secondsOf(timer);

    const double millions = static_cast<double>(window.moves) / 1e6;
    std::cout << std::fixed << std::setprecision(1) << std::left << std::setw(22) << preset.name
              << std::setw(8) << (window.renderer == Renderer::OpenGL ? "OpenGL" : "painter")
              << std::setw(9) << (refining == Refining::On ? "on" : "off") << std::right
              << std::setw(10) << window.framesASecond << std::setw(10) << millions / window.seconds
              << std::setw(10) << millions / bareSeconds << std::setw(9)
              << 100 * bareSeconds / window.seconds << "%\n";
}

} // namespace

int main(int argc, char** argv) try {
    const QApplication application(argc, argv);
    std::cout
        << "preset                view    refining   frames/s  Mmoves/s      bare     ratio\n";
    // One soon fills with crystal; the other stays a solution, where the census works.
    for (const char* name : {"green-first-red-wins", "tuned-alpha-0.5"}) {
        Preset preset = loadPreset(name);
        if (argc > 1)
            setFromText(preset.parameters, Parameter::Size, argv[1]);
        for (const Renderer renderer : {Renderer::OpenGL, Renderer::Painter})
            for (const Refining refining : {Refining::Off, Refining::On})
                compare(preset, renderer, refining);
    }
    for (const Renderer renderer : {Renderer::OpenGL, Renderer::Painter})
        std::cout << "frames/s of the first lesson at its own speed, with "
                  << (renderer == Renderer::OpenGL ? "OpenGL: " : "the painter: ")
                  << play(builtInPresets().front(), renderer, Refining::Off).framesASecond << '\n';
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << "peak memory: " << usage.ru_maxrss / 1024 << " MB\n";
    return 0;
} catch (const std::exception& error) {
    std::cerr << "dimerlab-window-bench: " << error.what() << '\n';
    return 2;
}
