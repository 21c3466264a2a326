package vemref.problem.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.base.Limits;
import vemref.element.Method;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;
import vemref.problem.precision.Precision;

/**
 * The task of finding some eigenvalues of a problem, in whatever arithmetic a {@link Precision} chooses.
 *
 * @param near a target, if the nearest eigenvalues are wanted rather than the lowest
 * @param points where the modes' values are wanted
 * @param addsConstants whether the count is raised by the number of constant modes
 */
public record Eigenproblem(
        Problem problem, int count, Optional<Rational> near, List<List<Rational>> points, boolean addsConstants)
        implements Computation<Spectrum> {
    /** Checks the count. */
    public Eigenproblem {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
    }

    public Eigenproblem(Problem problem, int count, Optional<Rational> near, List<List<Rational>> points) {
        this(problem, count, near, points, false);
    }

    /** Without values at points. */
    public Eigenproblem(Problem problem, int count, Optional<Rational> near) {
        this(problem, count, near, List.of());
    }

    /** The lowest eigenvalues. */
    public Eigenproblem(Problem problem, int count) {
        this(problem, count, Optional.empty());
    }

    @Override
    public <T> Spectrum run(Arithmetic<T> ar, int ruleDegree) {
        return modes(ar, ruleDegree).spectrum();
    }

    /** The modes with their discretization, which the error estimator needs. */
    public <T> Modes<T> modes(Arithmetic<T> ar, int ruleDegree) {
        Discretization<T> discretization = Discretization.of(ar, problem, ruleDegree);
        int wanted = count + (addsConstants ? discretization.parts().count() : 0);
        return points.isEmpty()
                ? Modes.of(discretization, wanted, near)
                : WholeClusters.ofRepeated(discretization, wanted, near).asked(wanted, points);
    }

    /** The same lowest eigenvalues, and one more for the zero of each floating part of the mesh. */
    public Eigenproblem besideConstants() {
        return new Eigenproblem(problem, count, near, points, true);
    }

    @Override
    public DataRule rule() {
        return DataRule.of(problem, List.of());
    }

    @Override
    public List<Figure> figures(Spectrum spectrum) {
        Stream<Figure> values = spectrum.modes().stream()
                .map(mode -> new Figure(mode.value(), mode.value().abs(), mode.residualBound()));
        return Stream.concat(values, spectrum.atPoints().figures()).toList();
    }

    /** What a user should know before trusting a result. */
    public List<String> warnings(Spectrum spectrum, Precision precision) {
        var warnings = new ArrayList<>(problem.warnings(precision.digitsAskedFor()));
        List<Spectrum.Mode> modes = spectrum.modes();
        if (modes.size() < count) {
            int unknowns = spectrum.unknowns();
            warnings.add("Asked for " + count + " eigenvalues, but only " + modes.size() + " are finite: "
                    + (modes.size() == unknowns
                            ? "the problem has " + unknowns + (unknowns == 1 ? " unknown." : " unknowns.")
                            : "that is the rank of the " + (problem.method().hasStabilizedMass() ? "" : "unstabilized ")
                                    + "mass matrix, on " + unknowns + " unknowns.")
                    + " Refine the mesh or raise k.");
        }
        List<Integer> strong = Spectrum.positions(modes, Spectrum.Mode::isDominated);
        List<Integer> weak = Spectrum.positions(modes, mode -> mode.isSuspect() && !mode.isDominated());
        if (!strong.isEmpty()) {
            warnings.add("The stabilization carries more than half of the energy or the mass of the modes " + strong
                    + " of this list. They are probably spurious. " + remedy(spectrum, strong));
        }
        if (!weak.isEmpty()) {
            warnings.add("The modes " + weak + " of this list are probably spurious: with --stiffness scalar"
                    + " --sigma 1, the stabilization would carry more than half of their energy. Use a stronger"
                    + " stabilization, "
                    + (problem.method().isConforming() && problem.mesh().dimension() == 2 ? "a larger --enlarge, " : "")
                    + "or a finer mesh.");
        }
        if (!spectrum.suspectSpan().isEmpty()) {
            warnings.add("The stabilization carries too much of a combination of the modes " + spectrum.suspectSpan()
                    + " of this list. A spurious mode has probably mixed with them, or the mesh does not resolve them. "
                    + remedy(spectrum, spectrum.suspectSpan()));
        }
        double roundOff =
                modes.stream().mapToDouble(Spectrum.Mode::roundOff).max().orElse(0);
        if (precision.isPlainDouble() && !(roundOff <= Math.pow(10, 1 - Precision.DOUBLE_DIGITS_SHOWN))) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Round-off has probably reached the digits shown: trust about %d of them. Use --digits %d for checked ones.",
                    Math.max(0, (int) -Math.log10(roundOff)),
                    Precision.DOUBLE_DIGITS_SHOWN));
        }
        return warnings;
    }

    private String remedy(Spectrum spectrum, List<Integer> positions) {
        Method method = problem.method();
        double massOverEnergy = positions.stream()
                .map(position -> spectrum.modes().get(position - 1))
                .mapToDouble(mode -> mode.massShare() - mode.energyShare())
                .sum();
        if (massOverEnergy > 0) {
            return "Lower --tau, use --mass none, or refine the mesh.";
        }
        if (method.isMixed()) {
            return "Lower --sigma, or refine the mesh.";
        }
        boolean weak = method.uses(Option.SIGMA)
                && method.get(Option.SIGMA).number().orElse(Rational.ONE).compareTo(Rational.ONE) < 0;
        boolean highOrder = method.equals(method.with(Choices.of(Preset.HIGH_ORDER)));
        return (highOrder || method.degree() == 1 ? "Refine the mesh." : "Use --preset high-order, or refine the mesh.")
                + (weak ? " A larger --sigma may help too." : "");
    }
}
