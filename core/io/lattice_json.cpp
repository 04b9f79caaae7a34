#include "core/io/lattice_json.h"

#include "core/model/regions.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

#include <charconv>
#include <sstream>

namespace dimerlab {
namespace {

std::optional<Dimer> parseDimer(std::string_view word, Species species) {
    Dimer dimer{{}, species, word.ends_with('v') ? Orientation::Vertical : Orientation::Horizontal};
    const char* const last = &word.back();
    const auto x = std::from_chars(word.data(), last, dimer.anchor.x);
    if (x.ec != std::errc{} || *x.ptr != ',' || x.ptr == last)
        return std::nullopt;
    const auto y = std::from_chars(x.ptr + 1, last, dimer.anchor.y);
    if (y.ec != std::errc{} || y.ptr != last || (*last != 'h' && *last != 'v'))
        return std::nullopt;
    return dimer;
}

} // namespace

Json latticeJson(const Configuration& configuration) {
    PerSpecies<std::string> lists;
    for (const Dimer& dimer : configuration.dimers) {
        std::string& list = lists[dimer.species];
        list += (list.empty() ? "" : " ") + std::to_string(dimer.anchor.x) + "," +
                std::to_string(dimer.anchor.y) +
                (dimer.orientation == Orientation::Vertical ? "v" : "h");
    }
    Json json{{"a", lists[Species::A]}, {"b", lists[Species::B]}};
    std::vector<Patch> impurities;
    for (const Site site : configuration.impurities)
        impurities.push_back({site, site});
    if (!impurities.empty())
        json["impurities"] = patchesText(impurities);
    return json;
}

Configuration readLattice(const JsonValue& value, LatticeSize size) {
    value.allowOnly({"a", "b", "impurities"});
    Configuration configuration{size, {}};
    if (const auto list = value.find("impurities")) {
        const auto sites = parsePatches(list->text());
        if (!sites ||
            std::ranges::any_of(*sites, [](const Patch& one) { return one.first != one.last; }))
            list->reject("a list of sites such as 3,17 40,2");
        for (const Patch& site : *sites)
            configuration.impurities.push_back(site.first);
    }
    for (const Species species : bothSpecies) {
        const JsonValue list = value.at(lowerCase(name(species)));
        const std::string text = list.text();
        for (std::string_view rest = trimmed(text); !rest.empty();) {
            const std::string_view word = rest.substr(0, rest.find(' '));
            const auto dimer = parseDimer(word, species);
            if (!dimer)
                throw InputError(list.place() + " has " + inQuotes(word) +
                                 ", but a dimer is written like 3,17h or 40,2v");
            configuration.dimers.push_back(*dimer);
            rest = trimmed(rest.substr(word.size()));
        }
    }
    value.check([&] { validate(configuration, size); });
    return configuration;
}

edit::Plant readPlant(const JsonValue& object, LatticeSize size) {
    object.allowOnly({"species", "x", "y", "dimers", "shape", "solution"});
    edit::Plant planted{static_cast<Species>(object.at("species").choice({"A", "B"})),
                        {object.at("x").count(), object.at("y").count()},
                        object.at("dimers").count()};
    object.check([&] { validate(planted, size); });
    const auto shape = object.find("shape");
    planted.isSlab = shape && shape->text() == "slab";
    if (shape && !planted.isSlab) {
        std::istringstream places(shape->text());
        Offset offset;
        const auto isNear = [](int step) {
            return step > -LatticeSize::largestSide && step < LatticeSize::largestSide;
        };
        for (char comma = 0; places >> offset.x >> comma >> offset.y && comma == ',' &&
                             isNear(offset.x) && isNear(offset.y);)
            planted.shape.push_back(offset);
        if (!places.eof() || std::ssize(planted.shape) != planted.dimers)
            shape->reject(R"("slab", or a place such as -3,1 for each of its dimers)");
    }

    if (const auto solution = object.find("solution"))
        planted.solution = readLattice(*solution, size).dimers;
    return planted;
}

Json toJson(const edit::Plant& planted) {
    Json json{{"species", name(planted.species)},
              {"x", planted.centre.x},
              {"y", planted.centre.y},
              {"dimers", planted.dimers}};
    std::vector<std::string> places;
    places.reserve(planted.shape.size());
    for (const Offset offset : planted.shape)
        places.push_back(std::to_string(offset.x) + ',' + std::to_string(offset.y));
    if (planted.isSlab)
        json["shape"] = "slab";
    else if (!places.empty())
        json["shape"] = joined(places, " ");
    if (!planted.solution.empty())
        json["solution"] = latticeJson({{}, planted.solution});
    return json;
}

} // namespace dimerlab
