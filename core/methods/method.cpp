#include "core/methods/method.h"

#include "core/methods/report.h"

namespace dimerlab {

std::vector<std::string> methodNames() {
    std::vector<std::string> names;
    for (const Method* method : allMethods())
        names.push_back(method->name);
    return names;
}

Report reportOf(const Measurement& measurement) {
    return std::visit([](const auto& result) { return reportOf(result); }, measurement.result);
}

CheckpointFile::Identity identityOf(const std::string& command,
                                    const std::vector<OptionSpec>& options,
                                    const Parameters& parameters, EngineChoice engine) {
    CheckpointFile::Identity identity{
        {{"command", command}, {"engine", engine == EngineChoice::Plain ? "plain" : "auto"}}};
    const auto add = [&](const std::string& key, const std::string& value,
                         const std::string& usual) {
        identity.values[key] = !value.empty() ? value : usual.empty() ? "default" : "other";
        identity.usual[key] = usual.empty() ? "default" : usual;
    };
    for (const OptionSpec& option : options) {
        if (option.role != OptionRole::Resumable && option.role != OptionRole::Presentation)
            add(option.key, option.value, option.usual);
        if (option.role == OptionRole::Extending)
            identity.growing.insert(option.key);
    }
    for (const ParameterSpec& declared : parameterSpecs())
        add(std::string(declared.key), valueText(parameters, declared.id),
            valueText({}, declared.id));
    return identity;
}

} // namespace dimerlab
