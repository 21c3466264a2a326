package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.task.reference.Digits.assertRight;
import static vemref.task.reference.Digits.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import vemref.Checks;

/** What holds for the continuous problem on any polygon. */
@Checks("R1")
class ReferenceProperties {
    /** A polygon's corners at these distances in evenly spaced directions, in hundredths. */
    record Star(List<Integer> radii) {
        String corners(BiFunction<Long, Long, String> map) {
            return IntStream.range(0, radii.size())
                    .mapToObj(i -> {
                        double angle = 2 * Math.PI * i / radii.size();
                        return map.apply(
                                Math.round(radii.get(i) * Math.cos(angle)), Math.round(radii.get(i) * Math.sin(angle)));
                    })
                    .collect(Collectors.joining(" "));
        }
    }

    @Provide
    Arbitrary<Star> small() {
        return stars(5);
    }

    @Provide
    Arbitrary<Star> large() {
        return stars(9);
    }

    private static Arbitrary<Star> stars(int mostCorners) {
        return Arbitraries.integers()
                .between(20, 100)
                .list()
                .ofMinSize(4)
                .ofMaxSize(mostCorners)
                .map(Star::new);
    }

    @Property(tries = 1, shrinking = ShrinkingMode.OFF)
    void fewDigitsObeyTheLaws(@ForAll("small") Star star) {
        check(star, 3);
    }

    @Property(tries = 4, shrinking = ShrinkingMode.OFF)
    @Tag("thorough")
    void moreDigitsObeyTheLaws(@ForAll("large") Star star) {
        check(star, 7);
    }

    private static void check(Star star, int digits) {
        String polygon = star.corners((x, y) -> x + "," + y);
        List<BigDecimal> few = lowest(polygon, "", digits);
        List<BigDecimal> more = lowest(polygon, "", digits + 4);
        assertRight(few, more);

        // A rotation by arctan(4/3), a reflection, a shift and a scaling by 5/1000.
        String moved = star.corners((x, y) -> (3 * x + 4 * y + 70_000) + "e-3," + (4 * x - 3 * y) + "e-3");
        assertRight(
                lowest(moved, "", digits),
                more.stream()
                        .map(value -> value.divide(new BigDecimal("25e-6")))
                        .toList());

        // On a plane domain, Neumann's eigenvalue n + 1 is below Dirichlet's n (Friedlander).
        assertThat(lowest(polygon, " --boundary neumann", digits).get(1)).isLessThan(few.get(0));

        // A slit takes functions away from the domain, and leaves the others.
        List<BigDecimal> smaller = lowest(polygon + "; -3,1 4,2", "", digits);
        assertThat(smaller.get(0)).isGreaterThan(few.get(0));
        assertThat(smaller.get(1))
                .isGreaterThanOrEqualTo(few.get(1).subtract(few.get(1).ulp()));
    }

    private static List<BigDecimal> lowest(String polygon, String options, int digits) {
        return reference("\"" + polygon + "\" --count 2" + options, digits);
    }
}
