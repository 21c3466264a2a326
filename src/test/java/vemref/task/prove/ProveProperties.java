package vemref.task.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import vemref.Checks;
import vemref.Run;

/** Two independent methods on random star-shaped polygons: virtual elements in reference, and a proof. */
@Checks("T2")
class ProveProperties {
    private static final List<String> HOLES = List.of("", "", "; -3,1 4,2", "; -3,-2 4,-1 0,3");

    private static final List<String> PROBLEMS = List.of(
            "",
            "--boundary neumann",
            "--neumann y>3 --diffusion 2,0.5;0.5,1",
            "--robin all --alpha 1/30 --potential=-1/100 --density 3",
            "--boundary neumann --steklov x>-2");

    @Property(tries = 1, shrinking = ShrinkingMode.OFF)
    void referenceLiesWithinTheProvedBounds(@ForAll Random random) {
        check(random, 4, 3);
    }

    @Property(tries = 3, shrinking = ShrinkingMode.OFF)
    @Tag("thorough")
    void itDoesSoWithMoreCornersAndDigits(@ForAll Random random) {
        check(random, 4 + random.nextInt(5), 7);
    }

    /** The digits of reference are right to one unit in the last place. */
    private static void check(Random random, int corners, int digits) {
        String polygon = IntStream.range(0, corners)
                .mapToObj(i -> {
                    double radius = 20 + random.nextInt(80);
                    double angle = 2 * Math.PI * i / corners;
                    return Math.round(radius * Math.cos(angle)) + "," + Math.round(radius * Math.sin(angle));
                })
                .collect(Collectors.joining(" ", "\"", HOLES.get(random.nextInt(HOLES.size())) + "\" "));
        String arguments = polygon + PROBLEMS.get(random.nextInt(PROBLEMS.size())) + " --count 2 --json --digits ";
        Run proved = Run.of("prove " + arguments + digits);
        List<BigDecimal> values =
                Run.of("reference " + arguments + (digits + 2)).numbers("eigenvalues");
        for (int i = 0; i < 2; i++) {
            BigDecimal unit = values.get(i).signum() == 0
                    ? BigDecimal.ZERO
                    : values.get(i).ulp();
            assertThat(values.get(i))
                    .as(proved.command())
                    .isBetween(
                            proved.numbers("lower").get(i).subtract(unit),
                            proved.numbers("upper").get(i).add(unit));
        }
    }
}
