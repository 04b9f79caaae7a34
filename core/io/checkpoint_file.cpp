#include "core/io/checkpoint_file.h"

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/outputs.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <boost/crc.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

// A line that names the kind of file, a line of JSON, and then the state.
constexpr std::string_view checkpointSignature = "Dimerlab checkpoint\n";
/// Raise this, and stateHeading, when a method's state changes. An older program then refuses it.
constexpr std::uint64_t checkpointFormat = 4;
constexpr std::size_t checkpointByteLimit = std::size_t{2} << 30;

CheckpointFile::OnLead checkpointsOnLead = [](const std::function<Bytes()>& work) {
    return work();
};

std::uint32_t checksumOf(std::string_view bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

} // namespace

CheckpointFile::CheckpointFile(std::filesystem::path path, Identity identity)
    : path_(std::move(path)), identity_(std::move(identity)) {
    loaded_ = checkpointsOnLead([this] { return open(); });
}

void CheckpointFile::shareThrough(OnLead onLead) {
    checkpointsOnLead = onLead;
}

Bytes CheckpointFile::open() {
    lock_ = lockAgainstOthers(path_);
    Bytes state;
    std::error_code ignored;
    if (exists(path_, ignored) && file_size(path_, ignored) != 0)
        try {
            if (!headOf(path_).starts_with(checkpointSignature)) // Before reading gigabytes.
                throw InputError("it is not a checkpoint");
            state = parse(readFile(path_, checkpointByteLimit), identity_);
        } catch (const InputError& error) {
            throw InputError("cannot resume from " + inQuotes(path_.string()) + ": " +
                             error.what() + "; the file is unchanged");
        }
    // Better to learn now than after an hour that the folder cannot be written.
    const AtomicFile probe(path_);
    writes_ = true;
    return state;
}

Bytes CheckpointFile::parse(const std::string& bytes, const Identity& identity) {
    const std::size_t headerEnd = bytes.find('\n', checkpointSignature.size());
    if (!bytes.starts_with(checkpointSignature) || headerEnd == std::string::npos)
        throw InputError("it is not a checkpoint");
    const JsonDocument document(std::string_view(bytes).substr(
        checkpointSignature.size(), headerEnd - checkpointSignature.size()));
    const JsonValue header = document.root();
    header.checkFormat(checkpointFormat);

    const JsonValue madeWith = header.at("made_with");
    const std::string command = madeWith.at("command").text();
    if (command != identity.values.at("command"))
        throw InputError("it belongs to the command " + inQuotes(command));
    // In format 1 these two named only some settings, and left the rest to the file's name.
    const bool namesAll = header.at("format").wholeNumber() > 1 ||
                          (command != "paper" && !command.starts_with("sweep"));
    for (const auto& [key, value] : identity.values) {
        const auto stored = madeWith.find(key);
        std::string earlier = stored ? stored->text() : "default";
        if (earlier == "default" && identity.usual.contains(key))
            earlier = identity.usual.at(key);
        const bool extends =
            identity.growing.contains(key) &&
            parseNumber(earlier).value_or(HUGE_VAL) < parseNumber(value).value_or(0);
        if ((stored || namesAll) && !extends && lowerCase(earlier) != lowerCase(value))
            throw InputError("it was made with " + key + " " + inQuotes(earlier) + ", not " +
                             inQuotes(value));
    }
    Bytes state = bytes.substr(headerEnd + 1);
    if (header.at("crc32").wholeNumber() != checksumOf(state))
        throw InputError("it is cut or damaged");
    return state;
}

void CheckpointFile::save(Bytes state) {
    if (!writes_)
        return;
    const Clock::time_point start = Clock::now();
    const Json header{{"format", checkpointFormat},
                      {"made_with", identity_.values},
                      {"crc32", checksumOf(state)}};
    AtomicFile file(path_);
    file.write(std::string(checkpointSignature) + header.dump() + "\n");
    file.write(state);
    file.commit();
    // Often, but never for more than a fiftieth of the time.
    nextSave_ =
        start + std::max<Clock::duration>(std::chrono::seconds(2), 50 * (Clock::now() - start));
}

} // namespace dimerlab
