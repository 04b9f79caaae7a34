#pragma once

#include <map>
#include <string>
#include <vector>

namespace dimerlab::test {

struct Promise {
    double seconds = 0; ///< Of watching, at the preset's own speed.
    const char* criterion = "";
};

using Story = std::vector<Promise>;

/// What each preset's text promises, and then each of its links. A link that promises nothing of
/// the lattice, such as one that is about the odds, has an empty story.
inline std::map<std::string, std::vector<Story>> lessonStories() {
    return {
        {"green-first-red-wins",
         {{{4, "green largest > 60 and red largest < 35"},
           {16, "green largest > 250"},
           {26, "red cover > 80"}},
          {{20, "green cover > 35 and red cover < 15"}},
          {{1.5, "count >= 4"}}}},
        {"two-crystals",
         {{{13, "nucleus 1 > 400 and nucleus 2 > 230"}},
          {{15, "nucleus 1 > 260 and nucleus 2 < 10"}},
          {{4, "largest < 20"}}}},
        {"solubility",
         {{{8, "red largest > 1400 and green largest < 700"}},
          {{3, "nucleus 1 > 1500 and nucleus 2 > 1200"}},
          {{3, "nucleus 1 < 700 and nucleus 2 < 700"}}}},
        {"critical-nucleus",
         {{{1, "nucleus 1 >= 20"}, {20, "nucleus 1 < 10 and nucleus 2 > 280"}},
          {{20, "count > 2"}},
          {{20, "largest < 20"}}}},
        {"tuning-the-barriers",
         {{{5, "nucleus 1 > 100"}, {15, "red largest < 20 and nucleus 2 > 350"}},
          {{10, "nucleus 1 > 300 and nucleus 2 > 200"}},
          {{10, "nucleus 1 > 600 and nucleus 1 > nucleus 2"}}}},
        {"equal-barriers",
         {{{3, "green largest > 50"}, {12, "green largest < 20 and nucleus 1 > 300"}},
          {},
          {{12, "nucleus 1 > 300 and nucleus 2 > 150"}}}},
        {"choosy-wall",
         {{{11, "green largest > 250 and red largest < 30"}},
          {{11, "largest < 60"}},
          {{15, "green largest > 250"}}}},
        {"seeding-impurities",
         {{{15, "green largest > 250 and red largest < 30"}},
          {{15, "green largest < 60"}},
          {{19, "green largest > 250"}},
          {{12, "red largest > 250"}}}},
        {"depletion-zone",
         {{{5, "nucleus 1 > 115 and nucleus 1 < 200"}},
          {{1, "nucleus 1 < 100"}},
          {{0.5, "nucleus 1 > 400"}},
          {}}},
        {"design-a-crystal",
         {{{10, "nucleus 1 > 500"}},
          {{15, "nucleus 1 < 10"}},
          {{4, "nucleus 1 > 500"}},
          {{15, "green largest > 50"}}}},
        {"counts-to-rates",
         {{{11.5, "red count >= 5 and green count >= 5"}}, {{9, "green count > red count"}}}},
        {"whole-box",
         {{{8, "red cover > green cover and green count >= 2"}}, {{8, "green cover > red cover"}}}},
        {"polymorphs",
         {{{0.75, "green largest > 100 and red largest < 30"},
           {13, "red largest > 150 and green largest < 20"}},
          {{3, "red largest > 100 and green largest < 20"}},
          {{5, "green largest > 100 and red largest < 1"}},
          {{3, "red largest > 200"}}}},
        {"tuned-alpha-0.5", {{{0.2, "largest < 60"}}, {}, {}}},
        {"tuned-alpha-0.26", {{{0.2, "largest < 60"}}, {}, {}}},
        {"tuned-alpha-0.1", {{{0.2, "largest < 60"}}, {}, {}}}};
}

} // namespace dimerlab::test
