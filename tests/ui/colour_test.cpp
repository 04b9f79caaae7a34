#include "tests/support/test_main.h"
#include "ui/style/theme.h"

#include <QTest>

#include <cmath>
#include <numeric>

namespace dimerlab::ui {

/// Simulates colour blindness by replacing the missing cone's response with a mix of the other
/// two, chosen so that white and one primary look as they did.
class ColourTest : public QObject {
    Q_OBJECT

    using Triple = std::array<double, 3>;
    using Matrix = std::array<Triple, 3>;
    enum class Cone : std::uint8_t { Long, Medium, Short };

    static constexpr Matrix rgbToXyz{
        {{0.4124, 0.3576, 0.1805}, {0.2126, 0.7152, 0.0722}, {0.0193, 0.1192, 0.9505}}};
    /// Hunt–Pointer–Estévez, and its inverse.
    static constexpr Matrix xyzToCones{
        {{0.4002, 0.7076, -0.0808}, {-0.2263, 1.1653, 0.0457}, {0, 0, 0.9182}}};
    static constexpr Matrix conesToXyz{
        {{1.8601, -1.1295, 0.2199}, {0.3612, 0.6388, 0}, {0, 0, 1.0891}}};

    static Triple times(const Matrix& matrix, const Triple& column) {
        Triple product{};
        for (std::size_t row = 0; row < 3; ++row)
            product[row] =
                std::inner_product(column.begin(), column.end(), matrix[row].begin(), 0.0);
        return product;
    }

    static Triple xyzOf(const QColor& colour) {
        Triple light{colour.redF(), colour.greenF(), colour.blueF()};
        for (double& value : light)
            value = value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
        return times(rgbToXyz, light);
    }

    static Triple seenWithout(Cone cone, const QColor& colour) {
        const auto conesOf = [](const QColor& one) { return times(xyzToCones, xyzOf(one)); };
        const Triple white = conesOf(Qt::white);
        const Triple kept = conesOf(cone == Cone::Short ? Qt::red : Qt::blue);
        const auto lost = static_cast<std::size_t>(cone);
        const std::size_t first = (lost + 1) % 3;
        const std::size_t second = (lost + 2) % 3;
        const auto cross = [&](std::size_t i, std::size_t j) {
            return white[i] * kept[j] - white[j] * kept[i];
        };
        Triple cones = conesOf(colour);
        cones[lost] = (cross(lost, second) * cones[first] + cross(first, lost) * cones[second]) /
                      cross(first, second);
        return times(conesToXyz, cones);
    }

    /// CIE 1976. About 2 is just noticeable.
    static double distance(const Triple& one, const Triple& another) {
        const Triple white = xyzOf(Qt::white);
        const auto bend = [](double share) {
            return share > 0.008856 ? std::cbrt(share) : 7.787 * share + 16.0 / 116;
        };
        Triple gap{};
        for (std::size_t axis = 0; axis < 3; ++axis)
            gap[axis] = bend(one[axis] / white[axis]) - bend(another[axis] / white[axis]);
        return std::hypot(116 * gap[1], 500 * (gap[0] - gap[1]), 200 * (gap[1] - gap[2]));
    }

    static double contrast(const QColor& one, const QColor& another) {
        const double ratio = (xyzOf(one)[1] + 0.05) / (xyzOf(another)[1] + 0.05);
        return std::max(ratio, 1 / ratio);
    }

private slots:
    void theSimulationConfusesWhatPeopleConfuse() {
        const QColor brick(0xC0, 0x60, 0x30);
        const QColor olive(0x68, 0x90, 0x28);
        QVERIFY(distance(xyzOf(brick), xyzOf(olive)) > 50);
        QVERIFY(distance(seenWithout(Cone::Medium, brick), seenWithout(Cone::Medium, olive)) < 10);
    }

    void redAndGreenStayApart() {
        for (const Theme& theme : {Theme{}, darkTheme()}) {
            const auto& [red, green] = theme.species.values;
            for (const Cone cone : {Cone::Long, Cone::Medium, Cone::Short}) {
                const double apart = distance(seenWithout(cone, red), seenWithout(cone, green));
                QVERIFY(apart > 30);
                for (const QColor& colour : theme.species.values)
                    QVERIFY(distance(seenWithout(cone, colour), seenWithout(cone, theme.card)) >
                            25);
            }
            QVERIFY(contrast(red, green) > 1.8); // In greyscale.
        }
    }

    void allTextCanBeRead() {
        constexpr double enough = 4.5; // WCAG's level AA.
        for (const Theme& theme : {Theme{}, darkTheme()}) {
            for (const QColor& words : {theme.text, theme.quietText, theme.accent})
                QVERIFY(std::min(contrast(words, theme.card), contrast(words, theme.window)) >
                        enough);
            for (const Species species : bothSpecies) {
                QVERIFY(contrast(theme.speciesText[species], theme.card) > enough);
                QVERIFY(contrast(theme.onSpecies[species], theme.species[species]) > enough);
            }
        }
    }
};

DIMERLAB_TEST(ColourTest);

} // namespace dimerlab::ui

#include "colour_test.moc"
