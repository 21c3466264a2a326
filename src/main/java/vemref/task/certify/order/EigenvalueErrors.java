package vemref.task.certify.order;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.option.Choices;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Study;

/**
 * The relative errors of some of the lowest eigenvalues, as {@code study} measures them.
 *
 * @param numbers from 1, ascending, with the zeros left out
 * @param exact the lowest eigenvalues of the continuous problem; none to take those that are known of the setup's domain
 */
public record EigenvalueErrors(List<Integer> numbers, List<KnownEigenvalue> exact) implements Measure {
    /**
     * An eigenvalue whose eigenfunction lies in H^(1+r) for each r below the given one.
     *
     * @param sharp whether the study's meshes must show the rate 2r, and no higher one, wherever r is below k
     */
    public record Mode(int number, double r, boolean sharp) {
        public static Mode analytic(int number) {
            return new Mode(number, Double.POSITIVE_INFINITY, false);
        }
    }

    /** A study of some eigenvalues of a named domain. */
    public static OrderStudy study(
            String statement, Setup setup, OrderStudy.Sizes sizes, List<Mode> modes, String why) {
        return study(statement, setup, sizes, modes, List.of(), why);
    }

    /** A study of the lowest eigenvalues of a square or a cube. */
    public static OrderStudy smooth(String statement, Setup setup, OrderStudy.Sizes sizes, int count) {
        return smooth(statement, setup, sizes, Study.known(setup.domain(), setup.settings(), count));
    }

    /** A study of the lowest eigenvalues of any problem with analytic eigenfunctions. */
    public static OrderStudy smooth(
            String statement, Setup setup, OrderStudy.Sizes sizes, List<KnownEigenvalue> exact) {
        List<Mode> modes =
                IntStream.rangeClosed(1, exact.size()).mapToObj(Mode::analytic).toList();
        return study(statement, setup, sizes, modes, exact, "The eigenfunctions are analytic, so the order is 2k.");
    }

    private static OrderStudy study(
            String statement,
            Setup setup,
            OrderStudy.Sizes sizes,
            List<Mode> modes,
            List<KnownEigenvalue> exact,
            String why) {
        int k = setup.k();
        List<Prediction> predictions = modes.stream()
                .map(mode -> new Prediction("λ" + mode.number, 2 * Math.min(k, mode.r), mode.sharp && mode.r < k))
                .toList();
        List<Integer> numbers = modes.stream().map(Mode::number).toList();
        return new OrderStudy(statement, setup, sizes, predictions, why, new EigenvalueErrors(numbers, exact));
    }

    @Override
    public OrderStudy.Level at(CertificationRun run, Setup setup, int n, boolean extended) {
        Runs.Run solved = run.lowest(setup.mesh(n), setup.settings(extended), count());
        List<KnownEigenvalue> known = exact.isEmpty() ? Study.known(setup.domain(), setup.settings(), count()) : exact;
        return new OrderStudy.Level(
                n,
                solved.unknowns(),
                extended,
                numbers.stream()
                        .map(number -> ErrorSample.of(solved, number - 1, known.get(number - 1)))
                        .toList());
    }

    @Override
    public Optional<Integer> number(int quantity) {
        return Optional.of(numbers.get(quantity));
    }

    @Override
    public List<String> commands(CertificationRun run, Setup setup, List<OrderStudy.Level> levels) {
        String sizes = levels.stream().map(level -> "" + level.n()).collect(Collectors.joining(","));
        // Only the Laplacian's eigenvalues are sure to be found by the name of the domain.
        String reference = exact.isEmpty() || setup.problem().equals(Choices.NONE)
                ? ""
                : " --reference "
                        + Choices.quoted(
                                exact.stream().map(KnownEigenvalue::formula).collect(Collectors.joining(";")));
        return List.of(run.command(
                "study " + setup.meshes() + " --sizes " + sizes + " --count " + count() + reference,
                setup.settings(levels.stream().anyMatch(OrderStudy.Level::extended))));
    }

    private int count() {
        return numbers.get(numbers.size() - 1);
    }
}
