#pragma once

#include "core/io/checkpoint_file.h"
#include "core/methods/catalog.h"
#include "core/methods/quantity.h"
#include "core/sampling/options.h"

namespace dimerlab {

enum class Use : std::uint8_t { Alone, InSweep };

struct Measurement {
    StudyStatus status;
    AnyResult result;
};

/// A method with its options read.
struct MethodCall {
    const Method* method = nullptr;
    std::vector<OptionSpec> options;
    std::function<Measurement(const Parameters&, const Job&, const OnProgress<Measurement>&)> run;
    Measurement empty; ///< Of the method's type of result, with nothing measured.
};

/// The one declaration of a method. Its command, manual page, sweep and dialog come from it.
struct Method {
    std::string name;    ///< Of its command.
    std::string summary; ///< For the help.
    std::string title;   ///< In the window's list of what a sweep can measure.
    /// With both of these it has an entry in the Study menu.
    std::string menuName{};
    std::string menuExplanation{};
    /// A sweep's columns. The main one comes first.
    std::vector<Quantity> quantities;
    /// Throws InputError for an option out of range.
    MethodCall (*prepare)(const Arguments& arguments, Use use) = nullptr;
    /// Joins the repeats of a sweep's point. Without it they are averaged.
    SweepValues (*pool)(const std::vector<SweepValues>& repeats, const Arguments& options,
                        const Parameters& parameters) = nullptr;

    [[nodiscard]] std::vector<OptionSpec> options(Use use) const {
        return prepare({}, use).options;
    }
    [[nodiscard]] bool measures(const std::string& key) const {
        return std::ranges::count(quantities, key, &Quantity::key) > 0;
    }
};

std::vector<std::string> methodNames();
Report reportOf(const Measurement& measurement);

/// All that a method's state depends on. Every checkpoint is identified in this way.
CheckpointFile::Identity identityOf(const std::string& command,
                                    const std::vector<OptionSpec>& options,
                                    const Parameters& parameters, EngineChoice engine);

/// Throws InputError.
template <class Options>
Options readOptions(const Arguments& arguments) {
    Options options;
    for (const Option& option : optionsOf(options))
        option.read(arguments);
    return options;
}

/// `sample` is called as the sampling functions are.
template <class Options, class Sample>
MethodCall callOf(const Method& method, const Options& options, Use use, Sample sample) {
    MethodCall call;
    call.method = &method;
    call.options = describeOptions(options);
    std::erase_if(call.options, [use](const OptionSpec& spec) {
        return use == Use::InSweep &&
               (spec.role == OptionRole::Grid || spec.role == OptionRole::Presentation);
    });
    call.run = [=](const Parameters& parameters, const Job& job,
                   const OnProgress<Measurement>& onProgress) {
        const auto last = sample(parameters, options, job, [&](const auto& result) {
            if (onProgress)
                onProgress({result.status, result});
        });
        return Measurement{last.status, last};
    };
    using Result = decltype(sample(Parameters(), options, std::declval<const Job&>(), nullptr));
    call.empty.result.emplace<Result>();
    return call;
}

} // namespace dimerlab
