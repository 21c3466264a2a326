package vemref.verify.certify;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.problem.Settings;
import vemref.verify.Reference;
import vemref.verify.study.Point;
import vemref.verify.study.Runs;
import vemref.verify.study.Study;

/**
 * The relative errors of some of the lowest eigenvalues, as {@code study} measures them.
 *
 * @param numbers from 1, rising, with the zeros left out
 */
record EigenvalueErrors(List<Integer> numbers) implements Measure {
    /** Above this N, the paper's finest, squares are solved as a lattice. */
    private static final int LAST_ASSEMBLED = 64;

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
    public OrderStudy.Level at(Lab lab, Setup setup, int n, boolean wide) {
        Settings settings = lab.settings(setup.options());
        if (setup.meshes().equals("square:quad") && n > LAST_ASSEMBLED) {
            return SquareLattice.level(settings.method(), n, numbers);
        }
        Runs.Run run = lab.lowest(setup.mesh(n), setup.options(wide), count());
        List<Reference> known = Study.known(setup.domain(), settings, count());
        return new OrderStudy.Level(
                n,
                run.unknowns(),
                wide ? "double-double" : "double",
                numbers.stream()
                        .map(number -> Point.of(run, number - 1, known.get(number - 1)))
                        .toList());
    }

    @Override
    public List<String> commands(Lab lab, Setup setup, List<OrderStudy.Level> levels) {
        List<OrderStudy.Level> assembled = levels.stream()
                .filter(level -> !level.arithmetic().equals(SquareLattice.NAME))
                .toList();
        String sizes = assembled.stream().map(level -> "" + level.n()).collect(Collectors.joining(","));
        boolean wide = assembled.stream().anyMatch(level -> !level.arithmetic().equals("double"));
        return List.of(lab.command(
                "study " + setup.meshes() + " --sizes " + sizes + " --count " + count(), setup.options(wide)));
    }

    private int count() {
        return numbers.get(numbers.size() - 1);
    }
}
