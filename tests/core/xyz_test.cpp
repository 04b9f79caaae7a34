#include "core/io/xyz_file.h"
#include "tests/support/test_main.h"

#include <QTest>

namespace dimerlab {

class XyzTest : public QObject {
    Q_OBJECT

    /// A red dimer over the right edge, an upright green one over the top, and an impurity.
    static std::string frameAt(double time) {
        const Parameters parameters{{}, {12, 10}, 3};
        Configuration lattice{parameters.size,
                              {{{11, 2}}, {{4, 9}, Species::B, Orientation::Vertical}}};
        lattice.impurities = {{6, 5}};
        return xyzFrame({parameters, time, {lattice, parameters.conditions}});
    }

private slots:
    void aDimerLiesAtItsMiddleWithinTheCell() {
        QCOMPARE(QString::fromStdString(frameAt(20)),
                 "3\nLattice=\"12 0 0 0 10 0 0 0 1\" "
                 "Properties=species:S:1:pos:R:3:kind:S:1:orientation:R:4:cluster_size:I:1 "
                 "pbc=\"T T F\" Time=20.0 temperature=0.6 mu_a=-2.9 mu_b=-2.9 epsilon_a=-1.02 "
                 "epsilon_b=-1 alpha=0.5 alpha_scope=all seed=3\n"
                 "O 0.0 2.5 0.5 red 0 0 0 1 1\n"
                 "N 6.5 5.5 0.5 impurity 0 0 0 1 0\n"
                 "Cl 4.5 0.0 0.5 green 0 0 0.70710678 0.70710678 1\n");
    }

    void onlyWholeEarlierFramesAreKept() {
        const std::string first = frameAt(0);
        const std::string both = first + frameAt(20);
        QCOMPARE(xyzFramesBefore(21, both), both);
        QCOMPARE(xyzFramesBefore(20, both), first);
        QCOMPARE(xyzFramesBefore(21, both.substr(0, both.size() - 1)), first);
        QCOMPARE(xyzFramesBefore(21, "1\nanother program's\nC 0 0 0\n"), "");
    }
};

DIMERLAB_TEST(XyzTest);

} // namespace dimerlab

#include "xyz_test.moc"
