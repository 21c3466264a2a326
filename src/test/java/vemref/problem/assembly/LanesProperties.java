package vemref.problem.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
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
    void likePolygonsDoGoIntoLanesAndThoseThatPartWaysComeOutAgain() {
        // Under auto, cells with equally many vertices may need different enlargements.
        long[] inLanes = Stream.of("-k 1", "-k 1 --preset stabilization-free")
                .mapToLong(options -> {
                    Problem problem = Settings.parse(options)
                            .problem(MeshSpec.parse("square:voronoi:10").generate(1));
                    assertSameBits(problem);
                    return new CellElements<>(Arithmetics.doubles(), problem, 2, new CongruentCells(problem))
                                    .inLanes(IntStream.range(0, problem.mesh().cellCount())
                                            .toArray())
                                    .stream()
                                    .filter(Objects::nonNull)
                                    .count();
                })
                .toArray();
        assertThat(inLanes[0]).isGreaterThan(inLanes[1]);
    }

    private static void assertSameBits(Problem problem) {
        var elements = new CellElements<>(
                Arithmetics.doubles(), problem, 2 * problem.method().degree(), new CongruentCells(problem));
        List<LocalMatrices<Double>> together =
                elements.locals(IntStream.range(0, problem.mesh().cellCount()).toArray());
        for (int cell = 0; cell < together.size(); cell++) {
            assertThat(text(together.get(cell))).isEqualTo(text(elements.alone(cell)));
        }
    }

    /** A double prints with all the digits that tell it from its neighbours. */
    private static String text(LocalMatrices<Double> local) {
        return List.of(
                        local.stiffness(),
                        local.stiffnessStabilization(),
                        local.lowerOrder(),
                        local.mass(),
                        local.massStabilization(),
                        local.constant(),
                        local.defect())
                .toString();
    }
}
