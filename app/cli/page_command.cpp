#include "app/cli/command.h"
#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/io/web_page.h"
#include "core/text/input_error.h"

#include <QCoreApplication>

#include <iostream>

namespace dimerlab::cli {
namespace {

std::filesystem::path folderOfProgram() {
    int count = 1;
    std::string name = "dimerlab-cli";
    std::array<char*, 2> words{name.data(), nullptr};
    const QCoreApplication application(count, words.data());
    return QCoreApplication::applicationDirPath().toStdString();
}

ExitStatus writePage(const Arguments& arguments, const std::stop_token& /*stop*/) {
    const std::optional<std::string> output = arguments.text("--output");
    if (!output)
        throw InputError("page needs the file to write, such as --output lesson.html");
    const std::vector<std::string> names = arguments.texts("lessons");
    const Playlist playlist = names.empty() ? allLessons() : loadPlaylist(names);
    const std::filesystem::path page = findWebPage(folderOfProgram());

    Outputs outputs;
    outputs.reads(page, "the page that is copied");
    for (const std::string& name : names)
        outputs.reads(name, "a lesson");
    outputs.writes(*output, "--output", FileKind::Other);

    const SharedPage shared = pageWith(page, playlist);
    for (const std::string& sentence : shared.leftOut)
        arguments.warn(sentence);
    writeFile(*output, shared.html);
    if (!isStream(*output))
        std::cout << shared.reportFor(*output) << '\n';
    return ExitStatus::Done;
}

} // namespace

Command pageCommand() {
    return {
        "page",
        "Write lessons as one web page, which opens in any recent browser.",
        {{.name = "lessons",
          .valueName = "LESSON...",
          .help = "Lessons by name or file, playlists and folders. Default: the built-in lessons.",
          .takesMany = true},
         {"--output", "FILE", "The HTML file to write."}},
        writePage};
}

} // namespace dimerlab::cli
