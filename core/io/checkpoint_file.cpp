#include "core/io/checkpoint_file.h"

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/model/input_error.h"
#include "core/model/text.h"

#include <boost/crc.hpp>
#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

// A line that names the kind of file, a line of JSON, and then the state.
constexpr std::string_view checkpointSignature = "Dimerlab checkpoint\n";
/// Raise this when a method's state changes. Format 2 added shooting, and reads format 1 as it is.
constexpr std::uint64_t checkpointFormat = 2;
constexpr std::size_t checkpointByteLimit = std::size_t{2} << 30;

CheckpointFile::OnLead checkpointsOnLead = [](const std::function<Bytes()>& work) {
    return work();
};

std::uint32_t checksumOf(std::string_view bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

/// A checkpoint from before a parameter or a flag existed was made with its default.
std::string usualValueOf(const std::string& key) {
    for (const ParameterSpec& declared : parameterSpecs())
        if (declared.key == key)
            return valueText({}, declared.id);
    return "default";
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
    Bytes state;
    std::error_code ignored;
    if (exists(path_, ignored) && file_size(path_, ignored) != 0)
        try {
            state = read();
        } catch (const InputError& error) {
            throw InputError("cannot resume from " + inQuotes(path_.string()) + ": " +
                             error.what() + "; the file is unchanged");
        }
    // Better to learn now than after an hour that the folder cannot be written.
    const AtomicFile probe(path_);
    writes_ = true;
    return state;
}

Bytes CheckpointFile::read() const {
    const std::string bytes = readFile(path_, checkpointByteLimit);
    const std::size_t headerEnd = bytes.find('\n', checkpointSignature.size());
    if (!bytes.starts_with(checkpointSignature) || headerEnd == std::string::npos)
        throw InputError("it is not a checkpoint");
    const JsonDocument document(std::string_view(bytes).substr(
        checkpointSignature.size(), headerEnd - checkpointSignature.size()));
    const JsonValue header = document.root();
    header.checkFormat(checkpointFormat);

    const JsonValue madeWith = header.at("made_with");
    if (identity_.contains("command") && madeWith.at("command").text() != identity_.at("command"))
        throw InputError("it belongs to the command " + inQuotes(madeWith.at("command").text()));
    for (const auto& [key, value] : identity_) {
        const auto stored = madeWith.find(key);
        if (const std::string earlier = stored ? stored->text() : usualValueOf(key);
            earlier != value)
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
    const Json header{
        {"format", checkpointFormat}, {"made_with", identity_}, {"crc32", checksumOf(state)}};
    AtomicFile file(path_);
    file.write(std::string(checkpointSignature) + header.dump() + "\n");
    file.write(state);
    file.commit();
    // Often, but never for more than a fiftieth of the time.
    nextSave_ =
        start + std::max<Clock::duration>(std::chrono::seconds(2), 50 * (Clock::now() - start));
}

} // namespace dimerlab
