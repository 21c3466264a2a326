package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.files.SparseEntries;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.option.Backend;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Numbering;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Settings;
import vemref.task.check.read.Entry;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedFields;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

/**
 * Judges another code's assembled matrices, in any numbering: their size, their rows for Dirichlet unknowns, their
 * symmetry and definiteness. They match if their lowest eigenvalues and their diagonals are those of one of our methods,
 * and otherwise the {@link PatchDiagnosis} decides.
 */
public final class AssembledCheck {
    private static final MatrixKind A = MatrixKind.STIFFNESS;
    private static final MatrixKind B = MatrixKind.MASS;
    private static final int EIGENVALUES = 12;
    /** A diagonal entry that is this many times the typical one is a penalty, and such an eigenvalue is infinite. */
    private static final double HUGE = 1e9;

    private static final int SAMPLED_ENTRIES = 500;

    private final GlobalSubmission submission;
    private final Settings stated;
    private final Arithmetic<Double> ar;
    private final boolean strict;
    private final Judgement faults;
    private final PrintedPrecision printed;
    /** The relative error that printing and round-off may leave in an entry, and in a ratio or a sum of entries. */
    private final double entryError;

    private final double tolerance;

    private AssembledCheck(GlobalSubmission submission, boolean strict) {
        this.submission = submission;
        this.stated = submission.settings();
        this.ar = stated.backend() == Backend.LIBRARY ? Arithmetics.libraryDoubles() : doubles();
        this.strict = strict;
        this.faults = new Judgement(stated.method().degree());
        var sample = new ArrayList<BigDecimal>();
        for (SparseEntries matrix : submission.matrices().values()) {
            DoubleStream values = IntStream.range(0, matrix.count()).mapToDouble(matrix::value);
            sample.addAll(SubmittedFields.decimals(
                    values.filter(x -> x != 0).limit(SAMPLED_ENTRIES).toArray()));
        }
        this.printed = PrintedPrecision.of(sample);
        this.entryError = printed.assemblyRoundOff() + 2 * printed.relativeUnit();
        this.tolerance = entryError + 1e-6;
    }

    /** The verdict. If strict, the settings are the method. */
    public static SpectrumCheck.Outcome of(GlobalSubmission submission, boolean strict, Progress progress) {
        var check = new AssembledCheck(submission, strict);
        return check.run(progress).orElseGet(() -> new SpectrumCheck.Outcome(check.faults, options -> false));
    }

    /** Returns nothing if a fault is found before there is a spectrum to compare. */
    private Optional<SpectrumCheck.Outcome> run(Progress progress) {
        var shape = new ArrayList<Integer>();
        submission.matrices().values().forEach(matrix -> shape.addAll(List.of(matrix.rows(), matrix.columns())));
        int size = shape.get(0);
        if (shape.stream().distinct().count() > 1) {
            fail(A, List.of(), "size.shape", shape.toArray());
            return Optional.empty();
        }
        List<List<Rational>> positions = submission.positions();
        int d = submission.mesh().dimension();
        if (!positions.isEmpty()
                && (positions.size() != size || positions.stream().anyMatch(point -> point.size() != d))) {
            throw new InputException("'positions' must have " + size + " rows, one for each row of the matrices, with "
                    + d + " coordinates each.");
        }
        Limits.requireMemory("Matrices of size " + size, 200.0 * size);
        var whole = new AssembledPencil(
                submission.matrices(), IntStream.range(0, size).toArray());
        List<Settings> problems = problems();
        Numbering expected = new Numbering(problems.get(0).problem(submission.mesh()));
        // Each degree can make the entries of moments against monomials a hundred times as large.
        double typical =
                Arrays.stream(whole.diagonal(A)).map(Math::abs).sorted().toArray()[size / 4];
        double penalty = HUGE * Math.pow(100, faults.degree() - 1) * typical;
        IntPredicate isFixed =
                i -> size != expected.unknowns() && (!whole.couples(A, i) || whole.get(A, i, i) > penalty);
        int[] free = IntStream.range(0, size).filter(isFixed.negate()).toArray();
        problems.removeIf(settings -> free.length == 0 || unknowns(settings) != free.length);
        if (problems.isEmpty()) {
            wrongSize(expected, free.length, size - free.length);
        }
        AssembledPencil pencil = free.length == size ? whole : new AssembledPencil(submission.matrices(), free);
        Stream.of(A, B).forEach(kind -> checkSymmetry(kind, pencil, free));
        Optional<ListedSpectrum> spectrum =
                faults.verdict().passes() ? spectrum(pencil, problems.get(0), free) : Optional.empty();
        return spectrum.map(theirs -> {
            checkFixedRows(whole, IntStream.range(0, size).filter(isFixed).toArray(), theirs.value(theirs.size() - 1));
            Predicate<Problem> confirms = ours -> otherDiagonals(pencil, ours).isEmpty();
            var search = new MethodSearch(submission.mesh(), start(problems), strict, theirs, confirms, progress);
            return judge(new SpectrumCheck(search, strict), pencil, free);
        });
    }

    /** Where the search starts. If only one space has as many unknowns as the matrices, the search keeps to it. */
    private Settings start(List<Settings> problems) {
        Settings first = problems.get(0);
        SpaceKind space = first.method().get(Option.SPACE);
        boolean only = problems.stream().allMatch(each -> each.method().get(Option.SPACE) == space);
        return only && !strict ? first.with(Option.SPACE, space) : first;
    }

    private SpectrumCheck.Outcome judge(SpectrumCheck spectrum, AssembledPencil pencil, int[] rows) {
        List<Problem> likely = spectrum.likelyProblems();
        boolean judged = true;
        if (spectrum.matches()) {
            checkCommonFactor(pencil, likely.get(0));
        } else {
            checkDiagonals(pencil, likely, rows);
            if (!strict && faults.verdict().passes()) {
                var patches = new PatchDiagnosis(submission, rows, tolerance, faults);
                patches.judge(pencil, likely, submission.positions());
                // The eigenvalues are a weaker test, and count only where the patch test leaves a doubt.
                boolean settled = spectrum.hasOurKernel() && (patches.hasSoundWeights || pencil.isLumped());
                judged = faults.verdict() != Verdict.WRONG && !settled;
            }
        }
        SpectrumCheck.Outcome outcome = spectrum.outcome(judged);
        Judgement judgement = outcome.judgement();
        judgement.details().remove(SpectrumCheck.HIDDEN);
        judgement.findings().removeIf(finding -> finding.property().equals("stabilization"));
        if (!faults.verdict().passes()) {
            // This finding says that the code is right.
            judgement.findings().removeIf(finding -> finding.property().equals("spurious-modes"));
        }
        judgement.add(faults.verdict(), faults.findings());
        return outcome;
    }

    /** The spaces and boundary conditions that the settings leave open, the default first. */
    private List<Settings> problems() {
        var problems = new ArrayList<>(strict ? List.of(stated) : MethodSearch.boundaries(stated));
        for (SpaceKind space : Option.SPACE.choices()) {
            if (!strict
                    && !stated.gives(Option.SPACE)
                    && space != stated.method().get(Option.SPACE)) {
                problems.addAll(MethodSearch.boundaries(stated.with(Option.SPACE, space)));
            }
        }
        return problems;
    }

    private int unknowns(Settings settings) {
        try {
            return new Numbering(settings.problem(submission.mesh())).unknowns();
        } catch (InputException optionsDoNotGoTogether) {
            return -1;
        }
    }

    private void wrongSize(Numbering ours, int free, int fixed) {
        int excess = free - ours.unknowns();
        String key = excess > 0 && free <= ours.total()
                ? (free == ours.total() ? "dirichlet.not-applied" : "dirichlet.missed")
                : (excess < 0 ? "size.too-few" : "size.too-many");
        String besides = fixed > 0 ? " besides " + fixed + " identity or penalty rows" : "";
        String missed = excess == 1 ? "One Dirichlet unknown was" : excess + " Dirichlet unknowns were";
        fail(A, List.of(), key, free, besides, ours.unknowns(), faults.degree(), missed);
    }

    private void checkSymmetry(MatrixKind kind, AssembledPencil pencil, int[] rows) {
        double[] diagonal = Arrays.stream(pencil.diagonal(kind)).map(Math::abs).toArray();
        double floor = printed.assemblyRoundOff() * DoubleStream.of(diagonal).reduce(0, Math::max);
        ToDoubleBiFunction<Integer, Integer> skew = (i, j) -> Math.abs(pencil.get(kind, i, j) - pencil.get(kind, j, i))
                / (Math.sqrt(diagonal[i] * diagonal[j]) + floor);
        ToDoubleFunction<Entry> size = at -> skew.applyAsDouble(at.row(), at.column());
        Stream<Entry> unsymmetric = pencil.upper().filter(at -> size.applyAsDouble(at) > entryError);
        unsymmetric.max(Comparator.comparingDouble(size)).ifPresent(at -> {
            List<Integer> entry = List.of(rows[at.row()] + 1, rows[at.column()] + 1);
            Finding finding = Finding.of(kind.globalName(), "symmetry.assembled", entry, size.applyAsDouble(at));
            faults.add(Verdict.WRONG, finding.by(size.applyAsDouble(at)).at(entry));
        });
    }

    /** The lowest eigenvalues, unless the matrices are indefinite. The shift makes A definite, whatever its kernel. */
    private Optional<ListedSpectrum> spectrum(AssembledPencil pencil, Settings settings, int[] rows) {
        IntPredicate isEmpty = i -> pencil.get(A, i, i) == 0 && !pencil.couples(A, i);
        List<Integer> empty = numbers(rows, IntStream.range(0, rows.length).filter(isEmpty));
        if (!empty.isEmpty()) {
            fail(A, empty, "empty-rows", empty);
            return Optional.empty();
        }
        var task = new Eigenproblem(settings.problem(submission.mesh()), 1);
        Spectrum ours = settings.precision().inDouble().run(task).result();
        double lowest =
                ours.values().stream().mapToDouble(BigDecimal::doubleValue).sum();
        DoubleStream ratios = Arrays.stream(ratios(pencil.diagonal(B), pencil.diagonal(A)));
        double shift = Math.max(2 * Math.abs(lowest), 1 / ratios.map(Math::abs).sum());
        AssembledPencil.Blocks blocks = pencil.new Blocks();
        // A singular B is indefinite by its round-off, which adds up over a row.
        IntToDoubleFunction slack = i -> entryError * pencil.columns(i).count() * Math.abs(pencil.get(B, i, i))
                + Math.abs(pencil.get(A, i, i)) / (HUGE * HUGE * shift);
        if (!Double.isFinite(shift) || blocks.isIndefinite(0, 1, slack)) {
            fail(B, List.of(), "definiteness.assembled-mass", Double.isFinite(shift) ? "indefinite" : "zero");
            return Optional.empty();
        } else if (blocks.isIndefinite(1, shift, i -> 0)) {
            fail(A, List.of(), "definiteness.assembled-stiffness", Finding.rounded(-shift));
            return Optional.empty();
        }
        Eigenpairs<Double> pairs = blocks.pencil(ar, shift).eigenpairs(EIGENVALUES, Optional.empty());
        var values = new ArrayList<BigDecimal>();
        var uncertainties = new ArrayList<Double>();
        double unit = printed.isSingle() ? entryError : printed.relativeUnit();
        for (int i = 0; i < pairs.count() && pairs.values().get(i) < HUGE * shift; i++) {
            double value = pairs.values().get(i) - shift;
            Matrix<Double> x = pairs.vectors().column(i);
            values.add(BigDecimal.valueOf(value));
            // Rounding errors of the entries are independent, and so mostly cancel.
            double bound = pencil.form(A, x, Math::abs) + Math.abs(value) * pencil.form(B, x, Math::abs);
            uncertainties.add(unit * bound / Math.sqrt(rows.length));
        }
        return Optional.of(
                new ListedSpectrum(values, uncertainties, (int) Math.min(15, -Math.log10(unit)), Optional.empty()));
    }

    /** A fixed row is harmless if its eigenvalue is infinite, or at least far above those that are wanted. */
    private void checkFixedRows(AssembledPencil whole, int[] fixed, double highest) {
        IntPredicate harmless =
                i -> whole.get(A, i, i) > Math.abs(whole.get(B, i, i)) * highest * (whole.couples(B, i) ? HUGE : 10);
        List<Integer> harmful = numbers(fixed, IntStream.range(0, fixed.length).filter(i -> !harmless.test(fixed[i])));
        if (!harmful.isEmpty()) {
            int row = harmful.get(0) - 1;
            String effect = whole.couples(B, row) ? "coupled" : whole.get(A, row, row) == 0 ? "singular" : "spurious";
            String value = Finding.rounded(whole.get(A, row, row) / whole.get(B, row, row));
            fail(A, harmful, "identity-rows." + effect, fixed.length, value);
        } else if (fixed.length > 0) {
            faults.add(Verdict.MATCHES, Finding.of(A.globalName(), "identity-rows.harmless", fixed.length));
        }
    }

    /** One factor on both matrices changes no eigenvalue. It is a fault in the conforming space, whose values have no scale to choose. */
    private void checkCommonFactor(AssembledPencil pencil, Problem problem) {
        double[] theirs = Arrays.stream(pencil.diagonal(A)).sorted().toArray();
        double[] ours = diagonal(Discretization.of(ar, problem).stiffness());
        Arrays.sort(ours);
        double factor = Arrays.stream(theirs).sum() / Arrays.stream(ours).sum();
        IntPredicate scaled = i -> Math.abs(theirs[i] / ours[i] / factor - 1) <= tolerance;
        boolean common = theirs.length > 1 && IntStream.range(0, ours.length).allMatch(scaled);
        if (common && problem.method().isConforming() && Math.abs(factor - 1) > tolerance) {
            Stream.of(A, B)
                    .forEach(kind -> faults.add(Verdict.WRONG, Finding.constantFactor(kind.globalName(), factor, "")));
        }
    }

    /** On a fine mesh a fault in one cell hardly moves the low eigenvalues, but it shows on the diagonal. */
    private void checkDiagonals(AssembledPencil pencil, List<Problem> likely, int[] rows) {
        Stream<List<Integer>> ofEach = likely.stream().map(problem -> otherDiagonals(pencil, problem));
        List<Integer> other = ofEach.min(Comparator.comparingInt(List::size)).orElseThrow();
        Mesh mesh = submission.mesh();
        // For k = 1 a simplex has no stabilization, so on such a mesh another one changes only a few rows.
        IntPredicate isSimplex = cell -> mesh.cellVertices().length(cell) == mesh.dimension() + 1;
        boolean allStabilized =
                faults.degree() > 1 || IntStream.range(0, mesh.cellCount()).noneMatch(isSimplex);
        boolean few = 2 * other.size() < rows.length;
        boolean byShape = other.size() == unknownsOfUnusualCells(likely.get(0), rows.length);
        if (!other.isEmpty() && (strict || (allStabilized && few && !byShape))) {
            List<Integer> listed = numbers(rows, other.stream().mapToInt(i -> i));
            fail(A, listed, few ? "entries.few-rows" : "entries.most-rows", listed.size(), rows.length, listed);
        }
    }

    /**
     * The number of the unknowns in cells that do not have the most common number of vertices. Another stabilization can be
     * one of ours on all the other cells, as it is on squares for k = 1.
     */
    private long unknownsOfUnusualCells(Problem problem, int size) {
        Mesh mesh = submission.mesh();
        Stream<Integer> cells = IntStream.range(0, mesh.cellCount()).boxed();
        Stream<List<Integer>> groups =
                cells.collect(Collectors.groupingBy(mesh.cellVertices()::length)).values().stream();
        Stream<Integer> unusual = groups.sorted(Comparator.comparingInt(group -> -group.size()))
                .skip(1)
                .flatMap(List::stream);
        var numbering = new Numbering(problem);
        IntStream dofs = unusual.flatMapToInt(cell -> Arrays.stream(numbering.of(cell)));
        return dofs.filter(dof -> dof < size).distinct().count();
    }

    /** The rows whose B_ii / A_ii has no partner among ours. No numbering, sign or scaling of the unknowns changes these. */
    private List<Integer> otherDiagonals(AssembledPencil pencil, Problem problem) {
        GlobalPencil<Double> reference = Discretization.of(ar, problem).pencil();
        double[] ours = ratios(diagonal(reference.mass()), diagonal(reference.stiffness()));
        Arrays.sort(ours);
        double[] theirs = ratios(pencil.diagonal(B), pencil.diagonal(A));
        double floor =
                printed.epsilon() * Arrays.stream(ours).map(Math::abs).max().orElse(0);
        var other = new ArrayList<Integer>();
        int next = 0;
        Stream<Integer> rows = IntStream.range(0, theirs.length).boxed();
        for (int row : rows.sorted(Comparator.comparingDouble(i -> theirs[i])).toList()) {
            double allowed = tolerance * Math.abs(theirs[row]) + floor;
            while (next < ours.length && ours[next] < theirs[row] - allowed) {
                next++;
            }
            if (next < ours.length && ours[next] <= theirs[row] + allowed) {
                next++;
            } else {
                other.add(row);
            }
        }
        return other;
    }

    private static double[] ratios(double[] masses, double[] energies) {
        Arrays.setAll(masses, i -> masses[i] / energies[i]);
        return masses;
    }

    /** The numbers from 1 that some of the given rows have in the file. */
    private static List<Integer> numbers(int[] rows, IntStream some) {
        return some.mapToObj(i -> rows[i] + 1).sorted().toList();
    }

    private static double[] diagonal(GlobalMatrix<Double> matrix) {
        double[] diagonal = new double[matrix.size()];
        matrix.forEachLower((i, j, entry) -> diagonal[i] += i == j ? entry : 0);
        return diagonal;
    }

    private void fail(MatrixKind kind, List<Integer> rows, String key, Object... values) {
        faults.add(Verdict.WRONG, Finding.of(kind.globalName(), key, values).at(rows));
    }
}
