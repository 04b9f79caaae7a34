// The one declaration of every parameter.

#include "core/model/parameter_specs.h"

#include <array>

namespace dimerlab {
namespace {

using Group = ParameterGroup;
using Text = std::string_view;
using Words = std::span<const std::string_view>;

constexpr std::string_view energyUnit = "energy units";
constexpr RealSpec muSpec{{-100, 100}, {-3.2, -2.7}, 3};
constexpr RealSpec epsilonSpec{{-100, 100}, {-1.08, -0.96}, 3};
constexpr RealSpec contactSpec{{-100, 100}, {-1.5, 1.5}, 2};
constexpr RealSpec shareSpec{{0, 1}, {0, 1}, 2};
constexpr WholeSpec lengthSpec{1, LatticeSize::largestSide};
constexpr WholeSpec dimersSpec{0, LatticeSize::largestSide* LatticeSize::largestSide / 2};

// Each in the order of its enum.
constexpr std::array<std::string_view, 2> scopeWords{"all", "exchanges"};
constexpr std::array<std::string_view, 4> wallWords{"none", "flat", "pore", "box"};
constexpr std::array<std::string_view, 2> motionWords{"static", "mobile"};
constexpr std::array<std::string_view, 2> transportWords{"fast", "local"};
constexpr std::array<std::string_view, 3> reservoirWords{"rim", "top", "left"};
constexpr std::array<std::string_view, 2> systemWords{"open", "closed"};

// What a parameter affects.
constexpr Effect newRun{Affects::Run, Needs::Nothing, RunsOn::AnyEngine};
constexpr Effect weights{Affects::Equilibrium, Needs::Nothing, RunsOn::AnyEngine};
constexpr Effect supply{Affects::Equilibrium, Needs::OpenSystem, RunsOn::AnyEngine};
constexpr Effect ownSupply{Affects::Equilibrium, Needs::OpenSystemOrConversion, RunsOn::AnyEngine};
constexpr Effect pace{Affects::Kinetics, Needs::Nothing, RunsOn::AnyEngine};
constexpr Effect exchange{Affects::Kinetics, Needs::ReservoirRegion};
constexpr Effect headcount{Affects::Equilibrium, Needs::ClosedSystem};
constexpr Effect obstacle(Needs needs) {
    return {Affects::Equilibrium, needs, RunsOn::TunedOrGeneral};
}

constexpr ParameterSpec realSpec(Group group, Parameter id, Text key, Text label, Text symbol,
                                 Text unit, RealSpec real, Effect effect, Text help) {
    return {id, key, label, symbol, unit, help, real, {}, {}, group, effect};
}

constexpr ParameterSpec energySpec(Group group, Parameter id, Text key, Text label, Effect effect,
                                   Text help) {
    return realSpec(group, id, key, label, "", energyUnit, contactSpec, effect, help);
}

constexpr ParameterSpec faceSpec(Parameter id, Text key, Text label) {
    return energySpec(Group::Interactions, id, key, label, {},
                      "The energy of these two faces when dimers of this species touch. Until it "
                      "is set, it follows the paper's table and ε.");
}

constexpr ParameterSpec choiceSpec(Group group, Parameter id, Text key, Text label, Words words,
                                   Effect effect, Text help) {
    return {id, key, label, "", "", help, {}, {}, words, group, effect};
}

constexpr ParameterSpec countSpec(Group group, Parameter id, Text key, Text label, Text unit,
                                  WholeSpec whole, Effect effect, Text help) {
    return {id, key, label, "", unit, help, {}, whole, {}, group, effect};
}

constexpr ParameterSpec textSpec(Group group, Parameter id, Text key, Text label, Text unit,
                                 Effect effect, Text help) {
    return {id, key, label, "", unit, help, {}, {}, {}, group, effect};
}

constexpr auto specTable = std::to_array<ParameterSpec>({
    textSpec(Group::Basic, Parameter::Size, "size", "Lattice size", "sites", newRun,
             "Width and height of the periodic lattice. One time unit is five moves for each row."),
    realSpec(Group::Basic, Parameter::Temperature, "temperature", "Temperature", "T", energyUnit,
             {{0, 1000}, {0.3, 1.0}, 3}, weights,
             "Heat breaks bonds: warmer crystals are rougher and dissolve sooner."),
    realSpec(
        Group::Basic, Parameter::Mu, "mu", "Chemical potential", "μ", energyUnit, muSpec, supply,
        "How hard both reservoirs push dimers onto the lattice. Higher values supersaturate the "
        "solution and lower the nucleation barriers."),
    realSpec(Group::Basic, Parameter::MuA, "mu_a", "Red reservoir", "μᴬ", energyUnit, muSpec,
             ownSupply, "The chemical potential of red (A) dimers alone."),
    realSpec(Group::Basic, Parameter::MuB, "mu_b", "Green reservoir", "μᴮ", energyUnit, muSpec,
             ownSupply, "The chemical potential of green (B) dimers alone."),
    realSpec(
        Group::Basic, Parameter::EpsilonA, "epsilon_a", "Red bond energy", "εᴬ", energyUnit,
        epsilonSpec, weights,
        "The energy of one bond between red (A) dimers. More negative values make the red crystal "
        "more stable; positive ones repel."),
    realSpec(Group::Basic, Parameter::EpsilonB, "epsilon_b", "Green bond energy", "εᴮ", energyUnit,
             epsilonSpec, weights,
             "The energy of one bond between green (B) dimers. More negative values make the green "
             "crystal more stable; positive ones repel."),
    realSpec(
        Group::Basic, Parameter::Alpha, "alpha", "Red share of moves", "α", "", shareSpec, pace,
        "The chance that a move acts on red rather than green. It changes who is faster, never "
        "which crystal is stable."),
    choiceSpec(
        Group::Basic, Parameter::AlphaScope, "alpha_scope", "α acts on", scopeWords, pace,
        "Whether α divides all five moves between the species, or only insertions and removals."),
    textSpec(Group::Basic, Parameter::Seed, "seed", "Seed", "", newRun,
             "Picks the random numbers. The same seed and conditions give the same run."),

    choiceSpec(Group::Walls, Parameter::Walls, "walls", "Walls", wallWords,
               obstacle(Needs::Nothing),
               "Fixed sites that dimers cannot enter: a flat wall, a wall with a pore, or a box."),
    countSpec(Group::Walls, Parameter::PoreWidth, "pore_width", "Pore width", "sites", lengthSpec,
              obstacle(Needs::Pore), "A narrow pore lets a small nucleus touch both sides."),
    countSpec(Group::Walls, Parameter::PoreDepth, "pore_depth", "Pore depth", "sites", lengthSpec,
              obstacle(Needs::Pore), "How far the pore goes into the wall."),
    textSpec(Group::Walls, Parameter::WallSites, "wall_sites", "Painted walls", "",
             obstacle(Needs::Nothing), "Wall sites beside those of the shape."),
    energySpec(Group::Walls, Parameter::WallEnergyA, "wall_energy_a", "Red on a wall",
               obstacle(Needs::Walls),
               "The energy of each face with which a red dimer touches a wall. Negative values "
               "attract, and help red nucleate there."),
    energySpec(Group::Walls, Parameter::WallEnergyB, "wall_energy_b", "Green on a wall",
               obstacle(Needs::Walls),
               "The energy of each face with which a green dimer touches a wall. Negative values "
               "attract, and help green nucleate there."),

    realSpec(Group::Impurities, Parameter::ImpurityDensity, "impurity_density", "Impurity density",
             "", "", {{0, 0.5}, {0, 0.1}, 3}, obstacle(Needs::Nothing),
             "The share of the sites outside walls that hold a single-site additive."),
    choiceSpec(Group::Impurities, Parameter::ImpurityMotion, "impurity_motion", "Impurities are",
               motionWords, {Affects::Equilibrium, Needs::Impurities},
               "Static impurities stay where the seed put them. Mobile ones move, and can gather "
               "at a nucleus or leave it."),
    energySpec(Group::Impurities, Parameter::ImpurityEnergyA, "impurity_energy_a",
               "Red on an impurity", obstacle(Needs::Impurities),
               "The energy of each face with which a red dimer touches an impurity."),
    energySpec(Group::Impurities, Parameter::ImpurityEnergyB, "impurity_energy_b",
               "Green on an impurity", obstacle(Needs::Impurities),
               "The energy of each face with which a green dimer touches an impurity."),

    choiceSpec(Group::Transport, Parameter::Transport, "transport", "Transport", transportWords,
               {Affects::Kinetics},
               "Fast is the paper's: dimers jump, enter and leave anywhere. With local transport "
               "they only hop and turn, and enter and leave in the reservoir."),
    choiceSpec(Group::Transport, Parameter::Reservoir, "reservoir", "Reservoir", reservoirWords,
               exchange,
               "The band of the lattice in which dimers enter and leave, with local transport."),
    countSpec(Group::Transport, Parameter::ReservoirWidth, "reservoir_width", "Reservoir width",
              "sites", lengthSpec, exchange, "How far the reservoir reaches in from the edge."),
    realSpec(
        Group::Transport, Parameter::ExchangeRateA, "exchange_rate_a", "Red exchange rate", "", "",
        shareSpec, exchange,
        "The share of red insertions and removals that the reservoir lets through. It changes the "
        "supply, never the equilibrium."),
    realSpec(Group::Transport, Parameter::ExchangeRateB, "exchange_rate_b", "Green exchange rate",
             "", "", shareSpec, exchange,
             "The share of green insertions and removals that the reservoir lets through. It "
             "changes the "
             "supply, never the equilibrium."),
    choiceSpec(Group::Transport, Parameter::System, "system", "System", systemWords, {},
               "A closed system has no reservoir: its numbers of dimers are fixed, and μ has no "
               "effect."),
    countSpec(Group::Transport, Parameter::DimersA, "dimers_a", "Red dimers", "", dimersSpec,
              headcount, "The number of red dimers in a closed system."),
    countSpec(Group::Transport, Parameter::DimersB, "dimers_b", "Green dimers", "", dimersSpec,
              headcount, "The number of green dimers in a closed system."),
    faceSpec(Parameter::FaceAaa, "face_a_aa", "Red faces aa"),
    faceSpec(Parameter::FaceAbb, "face_a_bb", "Red faces bb"),
    faceSpec(Parameter::FaceAcc, "face_a_cc", "Red faces cc"),
    faceSpec(Parameter::FaceAab, "face_a_ab", "Red faces ab"),
    faceSpec(Parameter::FaceAbc, "face_a_bc", "Red faces bc"),
    faceSpec(Parameter::FaceAca, "face_a_ca", "Red faces ca"),
    faceSpec(Parameter::FaceBaa, "face_b_aa", "Green faces aa"),
    faceSpec(Parameter::FaceBbb, "face_b_bb", "Green faces bb"),
    faceSpec(Parameter::FaceBcc, "face_b_cc", "Green faces cc"),
    faceSpec(Parameter::FaceBab, "face_b_ab", "Green faces ab"),
    faceSpec(Parameter::FaceBbc, "face_b_bc", "Green faces bc"),
    faceSpec(Parameter::FaceBca, "face_b_ca", "Green faces ca"),
    energySpec(Group::Interactions, Parameter::ContactAB, "contact_ab", "Red on green", {},
               "The energy of each face at which a red dimer touches a green one. Negative values "
               "let one crystal start on the other."),
    realSpec(Group::Transport, Parameter::Conversion, "conversion", "Conversion rate", "", "",
             {{0, 1}, {0, 1}, 3}, {},
             "Lets a dimer change colour where it lies, so that red and green are two forms of one "
             "molecule. The form with the higher μ is the commoner in solution. A closed system "
             "then fixes only the sum of its numbers."),
});

constexpr bool followsTheEnum() {
    for (std::size_t i = 0; i < specTable.size(); ++i)
        if (static_cast<std::size_t>(specTable[i].id) != i)
            return false;
    return true;
}
static_assert(followsTheEnum());

} // namespace

std::span<const ParameterSpec> parameterSpecs() {
    return specTable;
}

const ParameterSpec& spec(Parameter parameter) {
    return specTable.at(static_cast<std::size_t>(parameter));
}

} // namespace dimerlab
