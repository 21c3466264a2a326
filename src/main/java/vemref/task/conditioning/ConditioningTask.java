package vemref.task.conditioning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.number.backend.Arithmetics;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/**
 * What double loses on a mesh or on a single cell, for several degrees and bases.
 *
 * @param cell the cell whose element was measured: the one with the largest stiffness matrix for its size
 */
public record ConditioningTask(int cell, List<Row> rows) {
    private static final int EIGENVALUES = 6;

    /**
     * One method's figures.
     *
     * @param eigenvalueDigits the right digits of the worst of the lowest six eigenvalues; empty if there are none
     * @param global empty for a single cell
     */
    public record Row(
            Method method,
            LocalConditioning local,
            Optional<Double> eigenvalueDigits,
            Optional<GlobalConditioning> global) {
        public String basis() {
            return method.text(Option.BASIS);
        }

        public String workingBasis() {
            return method.text(Option.WORKING_BASIS);
        }
    }

    /**
     * Measures each degree with each basis, unless the settings name one. If they name a working basis, each of these
     * discrete problems is computed in that one and in the other. The eigenvalues of a single cell are its Neumann ones.
     */
    public static ConditioningTask of(Mesh mesh, Settings settings, List<Integer> degrees, Progress progress) {
        Problem problem = (mesh.cellCount() == 1 ? settings.with("boundary", "neumann") : settings).problem(mesh);
        var methods = new ArrayList<Method>();
        for (String basis :
                settings.gives(Option.BASIS) ? List.of(problem.method().text(Option.BASIS)) : Option.BASIS.words()) {
            for (String working :
                    settings.gives(Option.WORKING_BASIS) ? givenFirst(problem.method()) : List.of(basis)) {
                Method method = problem.method().withText(Map.of(Option.BASIS, basis, Option.WORKING_BASIS, working));
                degrees.forEach(k -> methods.add(method.withDegree(k)));
            }
        }
        int cell = worstCell(mesh);
        var done = new AtomicInteger();
        return new ConditioningTask(cell, Parallel.map(methods.size(), i -> {
            progress.report(methods.get(i).toString(), done.getAndIncrement(), methods.size());
            return row(problem.with(methods.get(i)), cell);
        }));
    }

    private static List<String> givenFirst(Method method) {
        return Option.BASIS.words().stream()
                .sorted(Comparator.comparing(basis -> !basis.equals(method.text(Option.WORKING_BASIS))))
                .toList();
    }

    private static Row row(Problem problem, int cell) {
        LocalConditioning local = LocalConditioning.of(problem.mesh().cell(cell), problem.method());
        var task = new Eigenproblem(problem, EIGENVALUES);
        Spectrum wide = Precision.working(local.precision()).run(task).result();
        boolean global = problem.mesh().cellCount() > 1 && wide.unknowns() > 0;
        return new Row(
                problem.method(),
                local,
                wide.modes().isEmpty() ? Optional.empty() : Optional.of(eigenvalueDigits(task, wide.values())),
                global ? Optional.of(GlobalConditioning.of(problem, local)) : Optional.empty());
    }

    private static double eigenvalueDigits(Eigenproblem task, List<BigDecimal> wide) {
        List<BigDecimal> plain;
        try {
            plain = Precision.DOUBLE.run(task).result().values();
        } catch (ComputationException e) {
            return 0;
        }
        if (plain.size() != wide.size()) {
            return 0;
        }
        return ExtendedPrecision.digits(IntStream.range(0, wide.size())
                .filter(i -> wide.get(i).signum() != 0)
                .mapToDouble(i -> Math.abs(plain.get(i)
                        .subtract(wide.get(i))
                        .divide(wide.get(i), MathContext.DECIMAL32)
                        .doubleValue()))
                .max()
                .orElse(0));
    }

    /** Thin cells have large stiffness matrices, and are the ones that lose digits. */
    private static int worstCell(Mesh mesh) {
        var elements = new ElementFactory<>(Arithmetics.doubles(), Method.of(1));
        List<Double> sizes = Parallel.map(mesh.cellCount(), cell -> {
            try {
                var element = elements.on(mesh.cell(cell));
                double h = element.space().piece().width();
                return element.stiffness().consistency().trace() / Math.pow(h, mesh.dimension() - 2);
            } catch (ComputationException e) {
                return Double.POSITIVE_INFINITY;
            }
        });
        return sizes.indexOf(sizes.stream().max(Double::compare).orElseThrow());
    }
}
