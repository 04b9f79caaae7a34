// dimerlab-window-bench [SIZE]: the real window at 1440 x 900, flat out, beside the bare engine.
// dimerlab-window-bench boxes [SECONDS]: only 16 boxes, with the memory along the way.
// dimerlab-window-bench busy: only the wait for the odds, beside one busy loop a core.

#include "core/dynamics/engine.h"
#include "ui/lattice/boxes_view.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QTemporaryDir>

#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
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

/// The real window, shown, with settings of its own.
struct OpenWindow {
    OpenWindow(const Preset& preset, Renderer renderer, Refining refining) : session(preset) {
        settings.setValue("study/refine", refining == Refining::On);
        window.emplace(session, settings, renderer);
        window->resize(1440, 900);
        window->show();
    }

    QTemporaryDir folder;
    QSettings settings{folder.filePath("bench.ini"), QSettings::IniFormat};
    Session session;
    std::optional<MainWindow> window;
};

WindowFigures play(const Preset& preset, Renderer renderer, Refining refining) {
    OpenWindow open(preset, renderer, refining);
    Session& session = open.session;
    const MainWindow& window = *open.window;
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

long residentMegabytes() {
    long pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * sysconf(_SC_PAGESIZE) >> 20;
}

/// The bare engine makes the first of the same runs again, on all cores.
void compareBoxes(int seconds) {
    Preset preset = builtInPresets().front();
    preset.speed = flatOut;
    OpenWindow open(preset, Renderer::OpenGL, Refining::Off);
    constexpr std::size_t runsToRepeat = 48;
    std::vector<RecordRow> runs;
    int decided = 0;
    QObject::connect(&open.session, &Session::recorded, &*open.window, [&](const RecordRow& row) {
        if (++decided; runs.size() < runsToRepeat)
            runs.push_back(row);
    });
    processEventsFor(700);
    const BoxesView& view = *open.window->findChild<BoxesView*>();
    QElapsedTimer timer;
    timer.start();
    open.session.setBoxLayout(BoxLayout::Sixteen);
    for (int part = 1; part <= 5; ++part) {
        processEventsFor(200 * seconds);
        std::cout << "after " << part * seconds / 5 << " s: " << decided << " runs, "
                  << residentMegabytes() << " MB\n";
    }
    const double speed = static_cast<double>(view.shown()->moves) / secondsOf(timer);
    const double frames = view.framesDrawn() / secondsOf(timer);
    open.session.setPlaying(false);
    processEventsFor(300);

    std::atomic<std::uint64_t> moves = 0;
    timer.start();
    makeThreadExecutor()->run(runs.size(), [&](std::size_t index) {
        const auto engine = makeEngine(runs[index].parameters);
        engine->advance(std::llround(runs[index].time) * preset.parameters.size.movesPerTimeUnit());
        moves += engine->moves();
        return Bytes();
    });
    const double bare = static_cast<double>(moves) / secondsOf(timer);
    std::cout << std::fixed << std::setprecision(1) << "16 boxes: " << frames << " frames/s, "
              << speed / 1e6 << " Mmoves/s, " << 100 * speed / bare
              << "% of the bare engine on all cores\n";
}

/// At the paper's conditions, with the run flat out.
void measureBusyMachine() {
    std::vector<std::jthread> loops(std::thread::hardware_concurrency());
    for (std::jthread& loop : loops)
        loop = std::jthread([](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
            }
        });
    Preset preset = freeExploration({});
    preset.speed = flatOut;
    QElapsedTimer timer;
    timer.start();
    std::optional<OpenWindow> open(std::in_place, preset, Renderer::OpenGL, Refining::On);
    open->session.setPlaying(true);
    const QWidget& odds =
        *open->window->findChild<QWidget*>("oddsDock")->findChild<QWidget*>("odds");
    processEventsFor(1000);
    double longestStall = 0;
    while (!odds.accessibleDescription().contains("±")) {
        const double before = secondsOf(timer);
        processEventsFor(10);
        longestStall = std::max(longestStall, secondsOf(timer) - before);
    }
    std::cout << std::fixed << std::setprecision(2) << "busy machine: odds with an error after "
              << secondsOf(timer) << " s, the longest stall " << longestStall;
    timer.start();
    open.reset();
    std::cout << " s, quitting " << secondsOf(timer) << " s\n";
}

} // namespace

int main(int argc, char** argv) try {
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.value(1) == "boxes" || argc == 1)
        compareBoxes(arguments.value(2, "15").toInt());
    if (arguments.value(1) == "busy" || argc == 1)
        measureBusyMachine();
    if (arguments.value(1) == "boxes" || arguments.value(1) == "busy")
        return 0;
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
