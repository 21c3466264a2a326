package vemref.problem.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;

/** On a sector of the ring 0.3 &lt; r &lt; 1, whose sides are chords and slanted lines. */
@Checks("M5")
class SelectionProperties {
    private static final int RINGS = 3;
    private static final int TRIES = 200;

    private record Taken(List<Integer> facets, boolean silent) {}

    /** The borders of these run along the boundary or meet it in vertices. */
    @Provide
    Arbitrary<String> clear() {
        return Arbitraries.of(
                "y=0",
                "y>0",
                "y<=0",
                "x^2+y^2=1",
                "x^2+y^2<1",
                "x^2+y^2>=1 and y>0",
                "sqrt(x^2+y^2)=0.3 or y=0",
                "0.09<x^2+y^2<1",
                "y=-sqrt(3)*x",
                "y+sqrt(3)*x>0",
                "atan2(y,x)<2*pi/3",
                "x^2+y^2!=1");
    }

    @Provide
    Arbitrary<String> any() {
        var margins = Arbitraries.integers().between(2, 14).map(power -> "y<1e-" + power + " or x^2+y^2=1");
        var lines = Arbitraries.doubles().between(-0.5, 1).map(c -> "x<" + c + " or y=0");
        return Arbitraries.oneOf(clear(), margins, lines);
    }

    @Property(tries = TRIES)
    void roundingAsInFilesChangesNothing(
            @ForAll("clear") String where,
            @ForAll @IntRange(min = 3, max = 40) int sectors,
            @ForAll @IntRange(max = 3) int format) {
        DoubleUnaryOperator stored = x -> switch (format) {
            case 0 -> (float) x;
            case 1 -> BigDecimal.valueOf(x).setScale(7, RoundingMode.HALF_EVEN).doubleValue();
            case 2 -> BigDecimal.valueOf(x).round(new MathContext(6)).doubleValue();
            default -> x + 1 - 1;
        };
        Taken exact = taken(sectors, x -> x, where);
        assertThat(exact.silent).isTrue();
        assertThat(taken(sectors, stored, where)).isEqualTo(exact);
    }

    @Property(tries = TRIES)
    void noiseNeverChangesASelectionInSilence(
            @ForAll("any") String where,
            @ForAll @IntRange(min = 3, max = 40) int sectors,
            @ForAll @IntRange(min = 4, max = 16) int digits,
            @ForAll long seed) {
        var random = new Random(seed);
        Taken noisy = taken(sectors, x -> x + Math.pow(10, -digits) * (random.nextDouble() - 0.5), where);
        if (noisy.silent) {
            assertThat(noisy.facets).isEqualTo(taken(sectors, x -> x, where).facets);
        }
    }

    private static Taken taken(int sectors, DoubleUnaryOperator stored, String where) {
        var warnings = new ArrayList<String>();
        var facets = new ArrayList<Integer>();
        try {
            for (int facet : BoundaryConditions.facetsOf(sector(sectors, stored), "--neumann", where, warnings::add)) {
                facets.add(facet);
            }
        } catch (InputException e) {
            warnings.add(e.getMessage());
        }
        return new Taken(facets, warnings.isEmpty());
    }

    private static Mesh sector(int sectors, DoubleUnaryOperator stored) {
        var draft = new MeshDraft(2);
        for (int i = 0; i <= sectors; i++) {
            for (int j = 0; j <= RINGS; j++) {
                double angle = 2 * Math.PI / 3 * i / sectors;
                double r = 0.3 + 0.7 * j / RINGS;
                int vertex = draft.addVertex(
                        Rational.exactly(stored.applyAsDouble(r * Math.cos(angle))),
                        Rational.exactly(stored.applyAsDouble(r * Math.sin(angle))));
                if (i > 0 && j > 0) {
                    draft.addPolygon(new int[] {vertex, vertex - 1, vertex - RINGS - 2, vertex - RINGS - 1}, 1, 0);
                }
            }
        }
        return draft.buildTrusted();
    }
}
