package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.option.Backend;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Settings;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedFields;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.OptionsFound;
import vemref.task.check.verdict.Verdict;

/**
 * Judges another code's assembled matrices, in any numbering: their size, their rows for Dirichlet unknowns, their
 * symmetry and definiteness, their lowest eigenvalues, and their diagonals.
 */
public final class AssembledCheck {
    private static final MatrixKind A = MatrixKind.STIFFNESS;
    private static final MatrixKind B = MatrixKind.MASS;

    private static final int EIGENVALUES = 12;

    /** The round-off of a plain code's entries, against the diagonal, up to the degrees at which it still converges. */
    private static final double ROUND_OFF = 1e-8;

    /** A diagonal entry that is this many times the typical one is a penalty, and an eigenvalue infinite. */
    private static final double HUGE = 1e9;

    private static final int ROWS_NAMED = 8;
    private static final int SAMPLED_ENTRIES = 500;

    private final GlobalSubmission submission;
    private final Arithmetic<Double> ar;
    private final boolean strict;
    private final Progress progress;
    private final List<Finding> findings = new ArrayList<>();
    private Verdict verdict = Verdict.MATCHES;

    /** The relative error that printing has left in an entry. */
    private final double unit;

    private AssembledCheck(GlobalSubmission submission, boolean strict, Progress progress) {
        this.submission = submission;
        this.ar = submission.settings().backend() == Backend.LIBRARY
                ? Arithmetics.libraryDoubles()
                : Arithmetics.doubles();
        this.strict = strict;
        this.progress = progress;
        this.unit = PrintedPrecision.of(submission.matrices().values().stream()
                        .flatMap(matrix ->
                                SubmittedFields.decimals(IntStream.range(0, Math.min(SAMPLED_ENTRIES, matrix.count()))
                                                .mapToDouble(matrix::value)
                                                .toArray())
                                        .stream())
                        .toList())
                .relativeUnit();
    }

    /** The verdict. If strict, the settings are the method. */
    public static SpectrumCheck.Outcome of(GlobalSubmission submission, boolean strict, Progress progress) {
        var check = new AssembledCheck(submission, strict, progress);
        return check.run()
                .orElseGet(() -> new SpectrumCheck.Outcome(
                        new Judgement(
                                Verdict.WRONG,
                                submission.settings().method().degree(),
                                Optional.empty(),
                                OptionsFound.NONE,
                                Map.of(),
                                check.findings,
                                List.of()),
                        Optional.empty()));
    }

    /** Nothing if a fault is found before there is a spectrum to compare. */
    private Optional<SpectrumCheck.Outcome> run() {
        List<Integer> shape = submission.matrices().values().stream()
                .flatMap(matrix -> Stream.of(matrix.rows(), matrix.columns()))
                .toList();
        int size = shape.get(0);
        if (shape.stream().distinct().count() > 1) {
            fail(
                    A,
                    "size",
                    "The matrices must be square and of one size, but are " + size + " by " + shape.get(1) + " and "
                            + shape.get(2) + " by " + shape.get(3) + ".");
            return Optional.empty();
        }
        Limits.requireMemory("Matrices of size " + size, 200.0 * size);
        var whole = new AssembledPencil(
                submission.matrices(), IntStream.range(0, size).toArray());
        List<Settings> problems = problems();
        int expected = unknowns(problems.get(0));
        double typical = IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(whole.get(A, i, i)))
                .sorted()
                .toArray()[size / 4];
        Map<Boolean, List<Integer>> isFixed = IntStream.range(0, size)
                .boxed()
                .collect(Collectors.partitioningBy(i -> size != expected
                        && (!whole.couples(A, i)
                                || whole.get(A, i, i)
                                        > HUGE
                                                * typical
                                                * Math.pow(
                                                        100,
                                                        submission
                                                                        .settings()
                                                                        .method()
                                                                        .degree()
                                                                - 1))));
        List<Integer> fixed = isFixed.getOrDefault(true, List.of());
        int[] free =
                isFixed.getOrDefault(false, List.of()).stream().mapToInt(i -> i).toArray();
        Optional<Settings> fitting = problems.stream()
                .filter(settings -> free.length > 0 && unknowns(settings) == free.length)
                .findFirst();
        if (fitting.isEmpty()) {
            wrongSize(problems.get(0), free.length, fixed.size());
        }
        AssembledPencil pencil = fixed.isEmpty() ? whole : new AssembledPencil(submission.matrices(), free);
        Stream.of(A, B).forEach(kind -> checkSymmetry(kind, pencil, free));
        if (fitting.isEmpty() || !verdict.passes()) {
            return Optional.empty();
        }
        return spectrum(pencil, fitting.get(), free).map(theirs -> {
            checkFixedRows(whole, fixed, theirs.values().get(theirs.size() - 1).doubleValue());
            var check = new SpectrumCheck(
                    submission.mesh(),
                    fitting.get(),
                    theirs,
                    strict,
                    problem -> otherDiagonals(pencil, problem).isEmpty(),
                    progress);
            Judgement judgement = check.judge();
            checkDiagonals(pencil, check.likelyProblems(), free);
            return new SpectrumCheck.Outcome(judgement.with(verdict, findings), Optional.of(check));
        });
    }

    /** The spaces and boundary conditions that the settings leave open, the default first. */
    private List<Settings> problems() {
        Settings stated = submission.settings();
        return strict
                ? List.of(stated)
                : Option.SPACE.choices().stream()
                        .filter(space -> stated.get(Option.SPACE).orElse(space) == space)
                        .flatMap(space -> MethodSearch.boundaries(
                                space == stated.method().get(Option.SPACE) ? stated : stated.with(Option.SPACE, space))
                                .stream())
                        .toList();
    }

    private int unknowns(Settings settings) {
        try {
            return Discretization.of(ar, settings.problem(submission.mesh()))
                    .numbering()
                    .unknowns();
        } catch (InputException optionsDoNotGoTogether) {
            if (settings.method().get(Option.SPACE)
                    == submission.settings().method().get(Option.SPACE)) {
                throw optionsDoNotGoTogether;
            }
            return -1;
        }
    }

    private void wrongSize(Settings settings, int free, int fixed) {
        int expected = unknowns(settings);
        int all = Discretization.of(ar, settings.problem(submission.mesh()))
                .numbering()
                .total();
        String start = "The matrices have " + free + " unknowns"
                + (fixed > 0 ? " besides " + fixed + " identity or penalty rows" : "") + ", and the problem has "
                + expected + " for k = " + settings.method().degree() + ". ";
        if (free == all) {
            fail(
                    A,
                    "dirichlet",
                    start
                            + "That many are all the degrees of freedom: the Dirichlet condition was not applied. To check the"
                            + " matrices before it is, state the boundary as neumann.");
        } else if (free > expected && free < all) {
            fail(
                    A,
                    "dirichlet",
                    start
                            + (free == expected + 1
                                    ? "One Dirichlet unknown was"
                                    : (free - expected) + " Dirichlet unknowns were")
                            + " missed, and left free. Look at the test for the boundary: its tolerance, the corners, and the edges' degrees of freedom.");
        } else {
            fail(
                    A,
                    "size",
                    start
                            + (free < expected
                                    ? "Unknowns were fixed that are not on the Dirichlet boundary, or a cell was left out, or k is another."
                                    : "Neighbouring cells do not share their degrees of freedom, or k is another."));
        }
    }

    private void checkSymmetry(MatrixKind kind, AssembledPencil pencil, int[] rows) {
        double largest = IntStream.range(0, pencil.size())
                .mapToDouble(i -> Math.abs(pencil.get(kind, i, i)))
                .max()
                .orElse(0);
        double worst = ROUND_OFF + 2 * unit;
        List<Integer> entry = List.of();
        for (int i = 0; i < pencil.size(); i++) {
            for (int j : pencil.columns(i)) {
                double scale =
                        Math.sqrt(Math.abs(pencil.get(kind, i, i) * pencil.get(kind, j, j))) + ROUND_OFF * largest;
                double difference = Math.abs(pencil.get(kind, i, j) - pencil.get(kind, j, i)) / scale;
                if (difference > worst) {
                    worst = difference;
                    entry = List.of(rows[i] + 1, rows[j] + 1);
                }
            }
        }
        if (!entry.isEmpty()) {
            fail(Finding.of(
                            kind.globalName(),
                            "symmetry",
                            "It is not symmetric: the entry (" + entry.get(0) + ", " + entry.get(1)
                                    + ") differs from its mirror image by " + Finding.brief(worst)
                                    + " of the diagonal. A file with one triangle must say 'symmetric'.")
                    .by(worst)
                    .at(entry));
        }
    }

    /** The lowest eigenvalues, unless the matrices are indefinite. The shift makes A definite, whatever its kernel. */
    private Optional<ListedSpectrum> spectrum(AssembledPencil pencil, Settings settings, int[] rows) {
        List<Integer> empty = IntStream.range(0, pencil.size())
                .filter(i -> pencil.get(A, i, i) == 0 && !pencil.couples(A, i))
                .mapToObj(i -> rows[i] + 1)
                .toList();
        if (!empty.isEmpty()) {
            fail(Finding.of(
                            A.globalName(),
                            "empty-rows",
                            "The rows " + listed(empty) + " are empty: a cell was left out of the assembly.")
                    .at(empty));
            return Optional.empty();
        }
        double lowest = settings
                .precision()
                .inDouble()
                .run(new Eigenproblem(settings.problem(submission.mesh()), 1))
                .result()
                .values()
                .stream()
                .mapToDouble(BigDecimal::doubleValue)
                .sum();
        double shift = Math.max(
                2 * Math.abs(lowest),
                1 / Arrays.stream(ratios(pencil)).map(Math::abs).sum());
        AssembledPencil.Blocks shifted = pencil.shifted(Double.isFinite(shift) ? shift : 1);
        // A singular B is indefinite by its round-off, which adds up over a row.
        IntToDoubleFunction slack = i -> (ROUND_OFF + unit) * pencil.columns(i).length * Math.abs(pencil.get(B, i, i))
                + Math.abs(pencil.get(A, i, i)) / (HUGE * HUGE * shift);
        if (!Double.isFinite(shift) || shifted.isIndefinite(B, slack)) {
            fail(B, "definiteness", "It is " + (Double.isFinite(shift) ? "indefinite." : "zero."));
        } else if (shifted.isIndefinite(A, i -> 0)) {
            fail(
                    A,
                    "definiteness",
                    "It is indefinite: the pencil has eigenvalues below " + Finding.rounded(-shift) + ".");
        }
        if (!verdict.passes()) {
            return Optional.empty();
        }
        Eigenpairs<Double> pairs = shifted.pencil(ar).eigenpairs(EIGENVALUES, Optional.empty());
        var values = new ArrayList<BigDecimal>();
        var uncertainties = new ArrayList<Double>();
        for (int i = 0; i < pairs.count() && pairs.values().get(i) < HUGE * shift; i++) {
            double value = pairs.values().get(i) - shift;
            Matrix<Double> x = pairs.vectors().column(i);
            values.add(BigDecimal.valueOf(value));
            // Rounding errors of the entries are independent, and so mostly cancel.
            uncertainties.add(unit
                    * (pencil.absoluteForm(A, x) + Math.abs(value) * pencil.absoluteForm(B, x))
                    / Math.sqrt(pencil.size()));
        }
        return Optional.of(new ListedSpectrum(values, uncertainties, (int) Math.min(15, -Math.log10(unit))));
    }

    /** A fixed row is harmless if its eigenvalue is infinite, or at least far above those that are wanted. */
    private void checkFixedRows(AssembledPencil whole, List<Integer> fixed, double highest) {
        List<Integer> harmful = fixed.stream()
                .filter(i -> !(whole.get(A, i, i)
                        > Math.abs(whole.get(B, i, i)) * highest * (whole.couples(B, i) ? HUGE : 10)))
                .toList();
        String start = "It keeps " + fixed.size() + " Dirichlet unknowns as identity or penalty rows";
        if (!harmful.isEmpty()) {
            int row = harmful.get(0);
            String effect = whole.couples(B, row)
                    ? "but the mass matrix still couples them to the others, which changes every eigenvalue"
                    : whole.get(A, row, row) == 0
                            ? "but with zeros on the diagonal, which makes the pencil singular"
                            : "and with the mass matrix's diagonal these give the spurious eigenvalue "
                                    + Finding.rounded(whole.get(A, row, row) / whole.get(B, row, row));
            fail(Finding.of(
                            A.globalName(),
                            "identity-rows",
                            start + ", " + effect + ". Remove those rows and columns, or make them zero in the"
                                    + " mass matrix. The eigenvalues above are those without them.")
                    .at(harmful.stream().map(i -> i + 1).toList()));
        } else if (!fixed.isEmpty()) {
            findings.add(Finding.of(
                    A.globalName(), "identity-rows", start + ". They add no low eigenvalue, and were left out."));
        }
    }

    /** On a fine mesh a fault in one cell hardly moves the low eigenvalues, but it shows on the diagonal. */
    private void checkDiagonals(AssembledPencil pencil, Stream<Problem> likely, int[] rows) {
        List<Integer> other = likely
                .map(problem -> otherDiagonals(pencil, problem))
                .min(Comparator.comparingInt(List::size))
                .orElseThrow()
                .stream()
                .map(i -> rows[i] + 1)
                .sorted()
                .toList();
        Mesh mesh = submission.mesh();
        // For k = 1 a simplex has no stabilization, so on such a mesh another one changes only a few rows.
        boolean allStabilized = submission.settings().method().degree() > 1
                || IntStream.range(0, mesh.cellCount())
                        .allMatch(cell -> mesh.cellVertices().length(cell) > mesh.dimension() + 1);
        if (!other.isEmpty() && (strict || (allStabilized && 2 * other.size() < pencil.size()))) {
            fail(Finding.of(
                            A.globalName(),
                            "entries",
                            "In " + other.size() + " of the " + pencil.size() + " rows (" + listed(other)
                                    + ") the ratio of the two diagonal entries is none of ours."
                                    + (2 * other.size() < pencil.size()
                                            ? " The cells there were left out, added twice or overwritten, or their matrices are wrong."
                                            : ""))
                    .at(other));
        }
    }

    private static double[] ratios(AssembledPencil pencil) {
        return IntStream.range(0, pencil.size())
                .mapToDouble(i -> pencil.get(B, i, i) / pencil.get(A, i, i))
                .toArray();
    }

    /** The rows whose B_ii / A_ii has no partner among ours. No numbering, sign or scaling of the unknowns changes these. */
    private List<Integer> otherDiagonals(AssembledPencil pencil, Problem problem) {
        GlobalPencil<Double> reference = Discretization.of(ar, problem).pencil();
        double[] ours = new double[reference.mass().size()];
        reference.mass().forEachLower((i, j, entry) -> ours[i] += i == j ? entry : 0);
        reference.stiffness().forEachLower((i, j, entry) -> ours[i] /= i == j ? entry : 1);
        Arrays.sort(ours);
        double[] theirs = ratios(pencil);
        double floor =
                ROUND_OFF * ROUND_OFF * Arrays.stream(ours).map(Math::abs).max().orElse(0);
        var other = new ArrayList<Integer>();
        int next = 0;
        for (int row : IntStream.range(0, theirs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> theirs[i]))
                .toList()) {
            double tolerance = (100 * ROUND_OFF + 2 * unit) * Math.abs(theirs[row]) + floor;
            while (next < ours.length && ours[next] < theirs[row] - tolerance) {
                next++;
            }
            if (next < ours.length && ours[next] <= theirs[row] + tolerance) {
                next++;
            } else {
                other.add(row);
            }
        }
        return other;
    }

    private static String listed(List<Integer> rows) {
        return rows.stream().limit(ROWS_NAMED).map(Object::toString).collect(Collectors.joining(", "))
                + (rows.size() > ROWS_NAMED ? ", ..." : "");
    }

    private void fail(MatrixKind kind, String property, String message) {
        fail(Finding.of(kind.globalName(), property, message));
    }

    private void fail(Finding finding) {
        findings.add(finding);
        verdict = Verdict.WRONG;
    }
}
