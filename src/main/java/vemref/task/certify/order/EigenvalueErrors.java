package vemref.task.certify.order;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import vemref.option.Choices;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
import vemref.task.study.Runs;
import vemref.task.study.Study;

/**
 * The relative errors of some of the lowest eigenvalues, as {@code study} measures them.
 *
 * @param modes by ascending number, which counts from 1 with the zeros left out
 * @param exact the lowest eigenvalues of the continuous problem; none to take those that are known of the setup's domain
 */
public record EigenvalueErrors(List<Mode> modes, List<KnownEigenvalue> exact) implements Measure {
    /**
     * An eigenvalue whose eigenfunction lies in H^(1+r) for each r below the given one.
     *
     * @param sharp whether the study's meshes must show the rate 2r, and no higher one, wherever r is below k
     */
    public record Mode(int number, double r, boolean sharp) {}

    /**
     * Reads the modes of a case, each written NUMBER, or with its regularity NUMBER:R or NUMBER:R:sharp. The key
     * {@code exact} gives eigenvalues that the domain's name does not tell, and {@code digits} how many digits are known.
     */
    static EigenvalueErrors of(List<String> words, Case given) {
        List<Mode> modes = Lists.map(words, word -> {
            String[] parts = word.split(":", -1);
            double r = parts.length == 1 ? Double.POSITIVE_INFINITY : Case.value(parts[1]);
            return new Mode(Integer.parseInt(parts[0]), r, word.endsWith(":sharp"));
        });
        var digits = given.get("digits").isEmpty() ? OptionalInt.empty() : OptionalInt.of(given.number("digits"));
        List<String> exact = Lists.filter(List.of(given.get("exact").split(" +", -1)), text -> !text.isEmpty());
        return new EigenvalueErrors(
                modes, Lists.map(exact, text -> new KnownEigenvalue(text, digits, "a closed form")));
    }

    @Override
    public List<Prediction> predictions(int k) {
        return Lists.map(
                modes, mode -> new Prediction("λ" + mode.number, 2 * Math.min(k, mode.r), mode.sharp && mode.r < k));
    }

    @Override
    public OrderStudy.Level at(CertificationRun run, Setup setup, int n, boolean extended) {
        Runs.Run solved = run.lowest(setup.mesh(n), setup.settings(extended), count());
        List<KnownEigenvalue> known = exact.isEmpty() ? Study.known(setup.domain(), setup.settings(), count()) : exact;
        List<ErrorSample> errors =
                Lists.map(modes, mode -> ErrorSample.of(solved, mode.number - 1, known.get(mode.number - 1)));
        return new OrderStudy.Level(n, solved.unknowns(), extended, errors);
    }

    @Override
    public Optional<Integer> number(int quantity) {
        return Optional.of(modes.get(quantity).number);
    }

    @Override
    public Optional<String> command(Setup setup, List<Integer> sizes) {
        String list = sizes.stream().map(String::valueOf).collect(Collectors.joining(","));
        String formulas = exact.stream().map(KnownEigenvalue::formula).collect(Collectors.joining(";"));
        String reference = exact.isEmpty() ? "" : " --reference " + Choices.quoted(formulas);
        return Optional.of("study " + setup.meshes() + " --sizes " + list + " --count " + count() + reference);
    }

    private int count() {
        return modes.get(modes.size() - 1).number;
    }
}
