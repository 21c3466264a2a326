package vemref.task.study;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.Progress;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.reference.Reference;

/** A study's limits from {@code reference}, where its meshes are of one plane domain. */
final class ReferenceLimits {
    /** What double gives in seconds. Checked digits beyond these are followed up to the second figure. */
    private static final int DIGITS = 12;

    private static final int MOST_DIGITS = 20;

    /** A limit with fewer digits is of no use. */
    private static final int LEAST_DIGITS = 5;

    /** A step of more bytes than these would take longer than the study. */
    private static final double MEMORY = 2e9;

    private ReferenceLimits() {}

    /**
     * The limit of each eigenvalue that is not an exact zero. The list is empty where {@code reference} does not apply.
     *
     * @param solved the study's runs, which decide how many digits are useful
     */
    static List<Optional<Limit>> of(
            Study study, Runs runs, List<Runs.Run> solved, Progress progress, Consumer<String> warnings) {
        Settings settings = study.settings();
        List<Mesh> meshes = Lists.map(study.meshes(), mesh -> runs.mesh(mesh, settings));
        if (meshes.get(0).dimension() != 2) {
            return List.of();
        }

        Mesh geometry = study.meshes().stream()
                .flatMap(mesh -> mesh.spec().stream())
                .map(spec -> spec.domain().simplices())
                .findFirst()
                .orElse(Collections.min(meshes, Comparator.comparingInt(Mesh::cellCount)));
        Optional<CurvedOutline> sides = study.meshes().stream()
                .flatMap(mesh -> mesh.curvedOutline(settings).stream())
                .findFirst();
        int asked = settings.precision().digitsAskedFor().orElse(0);
        int digits = Math.min(
                Math.max(DIGITS, Math.min(MOST_DIGITS, Math.min(asked, usefulDigits(solved)))),
                sides.isPresent() ? MOST_DIGITS : commonDigits(meshes, settings));
        if (digits < LEAST_DIGITS) {
            return List.of();
        }
        int count = study.count() + solved.get(0).zeros();
        Progress steps = (step, done, total) -> progress.report("reference: " + step, done, total);
        try {
            Reference reference = Reference.of(geometry, sides, settings, digits, count, MEMORY, steps);
            String shortfall = "The reference eigenvalues have only " + reference.digits() + " digits. ";
            reference.obstacle().ifPresent(reason -> warnings.accept(shortfall + reason));
            List<BigDecimal> computed = reference.lastStep().eigenvalues();
            return IntStream.range(0, reference.eigenvalues().size())
                    .filter(i -> computed.get(i).signum() != 0)
                    .mapToObj(i -> Optional.of(reference.eigenvalues().get(i))
                            .filter(value -> value.precision() >= LEAST_DIGITS)
                            .map(Limit::confirmed))
                    .toList();
        } catch (ComputationException e) {
            warnings.accept("There are no reference eigenvalues. " + e.getMessage());
            return List.of();
        }
    }

    /** The digits of a limit that show the least error, which may lie well below the least gap between two runs. */
    private static int usefulDigits(List<Runs.Run> solved) {
        List<BigDecimal> first = solved.stream()
                .filter(run -> !run.modes().isEmpty())
                .map(run -> run.value(0))
                .sorted()
                .toList();
        double least = 1;
        for (int i = 1; i < first.size(); i++) {
            double gap = first.get(i).subtract(first.get(i - 1)).doubleValue();
            least = Math.min(least, Math.abs(gap / first.get(i).doubleValue()));
        }
        return (int) (6 - Math.log10(least));
    }

    /** The digits in which the meshes' domains agree. Meshes of a curved boundary or interface differ in their areas. */
    private static int commonDigits(List<Mesh> meshes, Settings settings) {
        Map<Object, Double> first = areas(settings.problem(meshes.get(0)));
        double whole = first.values().stream().mapToDouble(Double::doubleValue).sum();
        double difference = 0;
        for (Mesh mesh : meshes) {
            for (Map.Entry<Object, Double> area : areas(settings.problem(mesh)).entrySet()) {
                difference = Math.max(difference, Math.abs(area.getValue() - first.getOrDefault(area.getKey(), 0.0)));
            }
        }
        // Below this, the sums' own round-off decides.
        return difference < 1e-13 * whole ? MOST_DIGITS : (int) -Math.log10(difference / whole) - 1;
    }

    /** The area on which each combination of coefficients holds. */
    private static Map<Object, Double> areas(Problem problem) {
        Function<Integer, Object> pieces = cell -> Lists.map(problem.equation().onCells(), data -> data.pieceOf(cell));
        Stream<Integer> cells = IntStream.range(0, problem.mesh().cellCount()).boxed();
        return cells.collect(Collectors.groupingBy(
                pieces, Collectors.summingDouble(i -> area(problem.mesh().cell(i)))));
    }

    /** The shoelace formula, summed exactly. */
    private static double area(Cell polygon) {
        Rational twice = Rational.ZERO;
        List<Rational> p = polygon.vertices().get(polygon.vertices().size() - 1);
        for (List<Rational> q : polygon.vertices()) {
            twice = twice.plus(p.get(0).times(q.get(1))).minus(p.get(1).times(q.get(0)));
            p = q;
        }
        return twice.doubleValue() / 2;
    }
}
