package vemref.task.certify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Study;

/**
 * The relative errors of some of the lowest eigenvalues, as {@code study} measures them.
 *
 * @param numbers from 1, rising, with the zeros left out
 */
record EigenvalueErrors(List<Integer> numbers) implements Measure {
    /** A study of these eigenvalues, whose eigenfunctions lie in H^(1+r) for each r below the given ones. */
    static OrderStudy study(Setup setup, OrderStudy.Sizes sizes, Map<Integer, Double> regularity, String why) {
        List<Integer> numbers = regularity.keySet().stream().sorted().toList();
        var expectation = new OrderStudy.Expectation(
                numbers.stream().map(number -> "λ" + number).toList(),
                new TreeMap<>(regularity)
                        .values().stream().map(r -> 2 * Math.min(setup.k(), r)).toList(),
                why);
        return new OrderStudy("C1", setup, sizes, expectation, new EigenvalueErrors(numbers));
    }

    /** A study of the lowest eigenvalues of a square or a cube. */
    static OrderStudy smooth(Setup setup, OrderStudy.Sizes sizes, int count) {
        var regularity = new TreeMap<Integer, Double>();
        IntStream.rangeClosed(1, count).forEach(number -> regularity.put(number, Double.POSITIVE_INFINITY));
        return study(setup, sizes, regularity, "The eigenfunctions are analytic, so the order is 2k.");
    }

    @Override
    public OrderStudy.Level at(CertificationRun lab, Setup setup, int n, boolean wide) {
        Settings settings = lab.settings(setup.options());
        Runs.Run run = lab.lowest(setup.mesh(n), setup.options(wide), count());
        List<KnownEigenvalue> known = Study.known(setup.domain(), settings, count());
        return new OrderStudy.Level(
                n,
                run.unknowns(),
                wide ? "double-double" : "double",
                numbers.stream()
                        .map(number -> ErrorSample.of(run, number - 1, known.get(number - 1)))
                        .toList());
    }

    /** The modes of the square are products of sines, and the L-shape's two of π² are cos πx and cos πy. */
    @Override
    public Optional<ErrorSample> tiled(CertificationRun lab, Setup setup, int quantity, int n) {
        int number = numbers.get(quantity);
        List<SquareMode> modes;
        if (setup.domain().equals("square") && setup.problem().isEmpty()) {
            modes = SquareMode.lowest(number + 1);
        } else if (setup.domain().equals("lshape") && setup.problem().equals("--boundary neumann") && number == 3) {
            modes = List.of(new SquareMode(1, 0), new SquareMode(0, 1));
            number = 1;
        } else {
            return Optional.empty();
        }
        int level = modes.get(number - 1).level();
        long below = modes.stream().filter(mode -> mode.level() < level).count();
        return modes.stream()
                .filter(mode -> mode.level() == level)
                .map(mode -> lab.tiled(setup, mode, n))
                .sorted()
                .skip(number - 1 - below)
                .findFirst()
                .map(error -> ErrorSample.of(1.0 / n, error, MirroredMesh.ROUND_OFF));
    }

    @Override
    public List<String> commands(CertificationRun lab, Setup setup, List<OrderStudy.Level> levels) {
        String sizes = levels.stream().map(level -> "" + level.n()).collect(Collectors.joining(","));
        boolean wide = levels.stream().anyMatch(level -> !level.arithmetic().equals("double"));
        return List.of(lab.command(
                "study " + setup.meshes() + " --sizes " + sizes + " --count " + count(), setup.options(wide)));
    }

    private int count() {
        return numbers.get(numbers.size() - 1);
    }
}
