package vemref.problem.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import vemref.Checks;
import vemref.arbitrary.Methods;
import vemref.element.Method;
import vemref.mesh.generate.MeshSpec;
import vemref.number.backend.Arithmetics;
import vemref.problem.Problem;
import vemref.problem.Problems;
import vemref.problem.options.Settings;

/** Polygons that are computed side by side get the very bits that each gets alone. */
@Checks("G2")
class LanesProperties {
    @Provide
    Arbitrary<Method> methods() {
        Arbitrary<Method> others = Arbitraries.of(
                        "--space nonconforming",
                        "--space mixed",
                        "--stiffness hp",
                        "--stiffness tangential",
                        "--stiffness boundary")
                .map(options -> Settings.parse(options).method());
        return Arbitraries.oneOf(Methods.upTo(3), others);
    }

    @Provide
    Arbitrary<String> equations() {
        return Arbitraries.of(
                "",
                "--potential -3 --density 2",
                "--diffusion 2,0.5;0.5,1",
                "--potential x",
                "--robin y=0 --steklov y=1");
    }

    @Provide
    Arbitrary<String> meshes() {
        return Arbitraries.of("square:delaunay:4", "square:voronoi:7", "square:web:4");
    }

    @Property(tries = 24)
    void theLanesChangeNoBit(
            @ForAll("meshes") String mesh,
            @ForAll("methods") Method method,
            @ForAll("equations") String equation,
            @ForAll long seed) {
        assertSameBits(Settings.parse(equation)
                .problem(MeshSpec.parse(mesh).generate(seed))
                .with(method));
    }

    @Example
    void wideBatchesChangeNoBitEither() {
        assertSameBits(Problems.problem("square:delaunay:13", "-k 1 --potential 2"));
    }

    @Example
    void polygonsOfOneKindAreBatchedUnlessTheyTakeDifferentBranches() {
        // Under auto, cells with equally many vertices may need different enlargements.
        long[] inLanes = Stream.of("-k 1", "-k 1 --preset stabilization-free")
                .mapToLong(options -> {
                    Problem problem = Problems.problem("square:voronoi:10", options);
                    assertSameBits(problem);
                    var count = new AtomicInteger();
                    elements(problem)
                            .locals(
                                    cells(problem),
                                    (local, cells) -> count.addAndGet(cells.length > 1 ? cells.length : 0));
                    return count.get();
                })
                .toArray();
        assertThat(inLanes[0]).isGreaterThan(inLanes[1]);
    }

    /** A double prints with all the digits that tell it from its neighbours. The sign of a zero does not count. */
    private static void assertSameBits(Problem problem) {
        CellElements<Double> elements = elements(problem);
        Assembly<Double> together = TunedAssembly.of(
                Arithmetics.doubles(), problem, 2 * problem.method().degree(), new Numbering(problem));
        for (int cell : cells(problem)) {
            assertThat(text(together.local(cell)))
                    .isEqualTo(text(elements.alone(cell).scaledUp(2, together.exponent(cell))));
        }
    }

    private static String text(LocalMatrices<Double> local) {
        return local.toString().replaceAll("-(0\\.0\\b)", "$1");
    }

    private static CellElements<Double> elements(Problem problem) {
        return new CellElements<>(
                Arithmetics.doubles(),
                problem,
                2 * problem.method().degree(),
                new CongruentCells(problem, cells(problem)));
    }

    private static int[] cells(Problem problem) {
        return IntStream.range(0, problem.mesh().cellCount()).toArray();
    }
}
