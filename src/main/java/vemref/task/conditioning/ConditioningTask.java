package vemref.task.conditioning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import vemref.base.ComputationException;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.option.BasisKind;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.assembly.SingularProblemException;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/**
 * What double loses on meshes or single cells, for several degrees, bases and stabilizations.
 *
 * @param parameter the name of what the cases' shapes depend on, if they do
 */
public record ConditioningTask(Optional<String> parameter, List<Row> rows) {
    private static final int EIGENVALUES = 6;

    /**
     * One mesh with one choice of options.
     *
     * @param value of the parameter
     */
    public record Case(Mesh mesh, Settings settings, Optional<BigDecimal> value) {}

    /**
     * One method's figures on one case.
     *
     * @param cell the cell whose element was measured: the one with the largest stiffness matrix for its size
     * @param eigenvalueDigits the right digits of the worst of the lowest six eigenvalues; empty if there are none, or if the pencil is singular
     * @param global empty for a single cell, unless it has a parameter, and empty if A annihilates more than the constants
     */
    public record Row(
            Case of,
            Method method,
            int cell,
            LocalConditioning local,
            Optional<Double> eigenvalueDigits,
            Optional<GlobalConditioning> global) {
        int k() {
            return method.degree();
        }

        LocalConditioning.Kept kept() {
            return local.kept();
        }

        /** The digits at the end: of the local stiffness matrix or of the eigenvalues, whichever has fewer. */
        double digits() {
            return Math.min(kept().stiffness(), eigenvalueDigits.orElse(Double.POSITIVE_INFINITY));
        }

        Optional<BigDecimal> A() {
            return global.map(GlobalConditioning::A);
        }

        Optional<BigDecimal> B() {
            return global.flatMap(GlobalConditioning::B);
        }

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
    public static ConditioningTask of(
            Optional<String> parameter, List<Case> cases, List<Integer> degrees, Progress progress) {
        record Job(Case of, Problem problem, int cell) {}
        var jobs = new ArrayList<Job>();
        for (Case given : cases) {
            Settings settings = given.mesh().cellCount() == 1
                    ? given.settings().with(Option.BOUNDARY, BoundaryKind.NEUMANN)
                    : given.settings();
            Problem problem = settings.problem(given.mesh());
            int cell = worstCell(settings.precision().inDouble().arithmetic(), given.mesh());
            for (Method method : inEachBasis(settings)) {
                degrees.forEach(k -> jobs.add(new Job(given, problem.with(method.withDegree(k)), cell)));
            }
        }
        var done = new AtomicInteger();
        return new ConditioningTask(parameter, Parallel.map(jobs.size(), i -> {
            Job job = jobs.get(i);
            progress.report(job.problem().method().toString(), done.getAndIncrement(), jobs.size());
            return row(job.of(), job.problem(), job.cell());
        }));
    }

    private static List<Method> inEachBasis(Settings settings) {
        var methods = new ArrayList<Method>();
        for (BasisKind basis : settings.get(Option.BASIS).map(List::of).orElse(Option.BASIS.choices())) {
            Method method = settings.method().with(Option.BASIS, basis);
            if (settings.gives(Option.WORKING_BASIS)) {
                BasisKind named = settings.method().get(Option.WORKING_BASIS);
                Option.BASIS.choices().stream()
                        .sorted(Comparator.comparing(other -> other != named))
                        .forEach(working -> methods.add(method.with(Option.WORKING_BASIS, working)));
            } else {
                methods.add(method);
            }
        }
        return methods;
    }

    private static Row row(Case given, Problem problem, int cell) {
        Precision plain = given.settings().precision().inDouble();
        LocalConditioning local = LocalConditioning.of(plain, problem.mesh().cell(cell), problem.method());
        var task = new Eigenproblem(problem, EIGENVALUES);
        Spectrum extended;
        try {
            extended = plain.withWorking(local.precision()).run(task).result();
        } catch (SingularProblemException singular) {
            return new Row(given, problem.method(), cell, local, Optional.empty(), Optional.empty());
        }
        boolean singularA =
                extended.modes().stream().anyMatch(mode -> mode.value().signum() == 0 && !mode.isConstant());
        boolean global =
                (problem.mesh().cellCount() > 1 || given.value().isPresent()) && extended.unknowns() > 0 && !singularA;
        var conditions = Optional.ofNullable(global ? GlobalConditioning.of(plain, problem, local) : null);
        return new Row(
                given, problem.method(), cell, local, eigenvalueDigits(plain, task, extended.values()), conditions);
    }

    private static Optional<Double> eigenvalueDigits(Precision inDouble, Eigenproblem task, List<BigDecimal> extended) {
        if (extended.isEmpty()) {
            return Optional.empty();
        }
        try {
            List<BigDecimal> plain = inDouble.run(task).result().values();
            double error = plain.size() == extended.size() ? 0 : 1;
            for (int i = 0; error < 1 && i < extended.size(); i++) {
                BigDecimal difference = plain.get(i).subtract(extended.get(i));
                if (extended.get(i).signum() != 0) {
                    error = Math.max(
                            error,
                            Math.abs(difference
                                    .divide(extended.get(i), MathContext.DECIMAL32)
                                    .doubleValue()));
                }
            }
            return Optional.of(ExtendedPrecision.digits(error));
        } catch (ComputationException e) {
            return Optional.of(0.0);
        }
    }

    /** Thin cells have large stiffness matrices, and are the ones that lose digits. */
    private static <T> int worstCell(Arithmetic<T> ar, Mesh mesh) {
        var elements = new ElementFactory<>(ar, Method.of(1));
        List<Double> sizes = Parallel.map(mesh.cellCount(), cell -> {
            try {
                var element = elements.on(mesh.cell(cell));
                double h = ar.toDouble(element.space().polytope().width());
                return ar.toDouble(element.stiffness().consistency().trace()) / Math.pow(h, mesh.dimension() - 2);
            } catch (ComputationException e) {
                return Double.POSITIVE_INFINITY;
            }
        });
        return sizes.indexOf(sizes.stream().max(Double::compare).orElseThrow());
    }
}
