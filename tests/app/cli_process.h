#pragma once

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace dimerlab::test {

struct CliResult {
    int status = -1;
    QByteArray output;
    QString errors;

    [[nodiscard]] QJsonDocument json() const { return QJsonDocument::fromJson(output); }
};

/// The real command-line program.
class CliProcess : public QProcess {
public:
    explicit CliProcess(const QString& line) {
        start(DIMERLAB_CLI_PATH, splitCommand(line));
        waitForStarted();
    }

    CliResult finish() {
        waitForFinished(-1);
        return {exitStatus() == NormalExit ? exitCode() : -1, readAllStandardOutput(),
                QString::fromUtf8(readAllStandardError())};
    }
};

inline CliResult runCli(const QString& line) {
    return CliProcess(line).finish();
}

} // namespace dimerlab::test
