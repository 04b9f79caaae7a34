#pragma once

// The part of a preset that is for the person who watches it.

#include "core/io/json_reader.h"

#include <variant>

namespace dimerlab {

/// A link in a lesson. All it can do is play the lesson again with other settings.
struct Suggestion {
    std::string text;
    std::vector<Setting> settings;

    bool operator==(const Suggestion&) const = default;
};

/// An answer to a lesson's question.
struct Prediction {
    std::string text;
    std::string criterion; ///< What must hold at the end for it to be right. It may be empty.

    bool operator==(const Prediction&) const = default;
};

/// Plain text, never markup. Criteria and names in braces are those of core/run/observation.h.
struct Lesson {
    std::vector<std::string> toNotice;
    std::vector<Suggestion> toTry;
    std::string question{}; ///< With one, the lesson opens paused.
    std::vector<Prediction> predictions{};
    std::string stop{};   ///< The criterion on which the run pauses.
    std::string report{}; ///< What is then said.

    bool operator==(const Lesson&) const = default;
};

/// The charts and tools of the window.
enum class Aid : std::uint8_t { Growth, Coverage, FreeEnergy, Rate, Plant, Skip, Count };

/// A chart, a tool or a control.
using WindowPart = std::variant<Aid, Parameter>;

std::vector<WindowPart> allWindowParts();
/// Takes such as "free-energy" or "mu". Throws InputError, with a suggestion.
WindowPart windowPartCalled(std::string_view name);
std::string nameOf(const WindowPart& part);

/// One lattice, one for each set of conditions, or a grid that the sets share.
enum class BoxLayout : std::uint8_t { Single, SideBySide, Four, Nine, Sixteen };

/// The most conditions that can be pinned beside the present ones.
inline constexpr std::size_t mostPinned = 3;

/// How the window is set up.
struct Showing {
    /// A page of the extensions' dock. Without one, and without `only`, the dock opens at the first
    /// extension in use.
    std::optional<ParameterGroup> extension;
    std::optional<Species> depletion; ///< Whose zone is shaded, in figures too.
    /// If it is not empty, the rest of the window is put away. A presentation has its first chart.
    std::vector<WindowPart> only{};
    BoxLayout boxes = BoxLayout::Single;
    /// Conditions to compare with, each as settings over the lesson's own.
    std::vector<std::vector<Setting>> pinned{};
    /// The time of the run at which the question is asked, so that the box is not empty.
    std::uint64_t opensAt = 0;

    [[nodiscard]] bool names(const WindowPart& part) const;
    bool operator==(const Showing&) const = default;
};

/// Both throw InputError. The lesson may speak of this many planted nuclei.
Lesson readLesson(const JsonValue& value, std::size_t nuclei);
Showing readShowing(const JsonValue& value);
Json toJson(const Lesson& lesson);
Json toJson(const Showing& show);

} // namespace dimerlab
