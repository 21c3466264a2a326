package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.compare.StageReference;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.SubmittedStage;
import vemref.task.check.verdict.Finding;
import vemref.task.oracle.DofNames;
import vemref.task.oracle.LocalMatrix;

/** Says where an intermediate matrix differs from ours, by monomial and by kind of degree of freedom, and in what pattern. */
final class StageFault {
    private static final int ENTRIES_SHOWN = 3;
    private static final int NAMES_SHOWN = 10;

    private final StageComparison comparison;
    private final CellSubmission submission;
    private final SubmittedStage given;
    private final LocalMatrix name;
    private final List<Dof> dofs;
    private final int[] degrees;
    private final CellSize size;

    /** The largest first. */
    private final List<Fit.Entry> wrong;

    StageFault(StageComparison comparison, SubmittedStage given) {
        Model<?> model = comparison.reference().model();
        this.comparison = comparison;
        this.submission = comparison.submission();
        this.given = given;
        this.name = given.name();
        this.dofs = model.dofs();
        this.degrees = model.degrees();
        this.size = CellSize.of(model.space().piece(), submission.exponent());
        this.wrong = comparison.wrongEntries(given).stream()
                .sorted(Comparator.comparingDouble(entry -> -comparison.deviation(given, entry)))
                .toList();
    }

    /** The names of the polynomials. */
    static List<String> polynomials(StageComparison comparison) {
        List<String> monomials = DofNames.monomials(
                comparison.submission().cell().dimension(),
                comparison.submission().degree());
        return switch (comparison.reference().polynomials()) {
            case MONOMIALS -> monomials;
            case ORTHONORMAL ->
                monomials.stream()
                        .map(monomial -> "orthonormalized " + monomial)
                        .toList();
            case OWN ->
                IntStream.rangeClosed(1, monomials.size())
                        .mapToObj(i -> "polynomial " + i)
                        .toList();
        };
    }

    /** The entries that differ, the term of the formula that they belong to, and their pattern. */
    List<Finding> findings() {
        return Stream.of(
                        Optional.of(entries()),
                        term(),
                        factor().or(this::anotherMatrix)
                                .or(this::facets)
                                .or(this::permuted)
                                .or(this::quadrature))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whether the values at the vertices are right, or the means on the facets where there are none. */
    boolean sparesVertices() {
        return wrongDofs().stream()
                .map(dofs::get)
                .noneMatch(dof -> dof.kind() == dofs.get(0).kind() && dof.index() == 0);
    }

    boolean hasFactor() {
        return factor().isPresent();
    }

    /** The wrong degrees of freedom by kind, with their numbers in the file. */
    String dofs() {
        var kinds = new StringJoiner(" and ");
        for (Dof.Kind kind : Dof.Kind.values()) {
            List<Integer> ofKind = wrongDofs().stream()
                    .filter(dof -> dofs.get(dof).kind() == kind)
                    .toList();
            long all = dofs.stream().filter(dof -> dof.kind() == kind).count();
            if (!ofKind.isEmpty()) {
                kinds.add((ofKind.size() == all ? "the " : ofKind.size() + " of the " + all + " ")
                        + DofNames.kind(dofs.get(ofKind.get(0))).replace('-', ' ') + (all > 1 ? "s" : "") + " ("
                        + listed(numbers(ofKind)) + ")");
            }
        }
        return kinds.toString();
    }

    private Finding entries() {
        List<String> polynomials = polynomials(comparison);
        Function<ToIntFunction<Fit.Entry>, List<String>> named = index -> wrong.stream()
                .mapToInt(index)
                .distinct()
                .sorted()
                .mapToObj(polynomials::get)
                .toList();
        boolean dofRows = name.rows() == LocalMatrix.Axis.DOFS;
        boolean dofColumns = name.columns() == LocalMatrix.Axis.DOFS;
        var shown = new ArrayList<Map<String, Object>>();
        var values = new StringJoiner("; ");
        for (Fit.Entry entry : wrong.subList(0, Math.min(ENTRIES_SHOWN, wrong.size()))) {
            int i = entry.row();
            int j = entry.column();
            double toFile = (given.hasDofs() ? comparison.order().sign(dof(entry)) : 1)
                    * Math.pow(10, submission.exponent() * name.lengthPower(size.dimension(), i));
            double exact = comparison.ours(name, i, j);
            String yours = Finding.rounded(toFile * comparison.theirs(given, i, j));
            String ours = Finding.rounded(Math.abs(exact) <= comparison.tolerance(given, i, j) ? 0 : toFile * exact);
            int row = (dofRows ? comparison.order().row(i) : i) + 1;
            int column = (dofColumns ? comparison.order().row(j) : j) + 1;
            values.add("(" + row + ", " + column + ") [" + (dofRows ? meaning(i) : polynomials.get(i)) + "; "
                    + (dofColumns ? meaning(j) : polynomials.get(j)) + "] is " + yours + ", ours " + ours);
            shown.add(new TreeMap<>(Map.of("row", row, "column", column, "yours", yours, "ours", ours)));
        }
        String message = "It is the first stage that differs from ours, in " + wrong.size() + " of its "
                + given.rows() * given.columns() + " entries: the rows of "
                + (dofRows ? dofs() : listed(named.apply(Fit.Entry::row)))
                + ", and the columns of " + (dofColumns ? dofs() : listed(named.apply(Fit.Entry::column)))
                + ". The entry " + values + ".";
        return finding("stage", message)
                .by(comparison.deviation(given, wrong.get(0)))
                .at(given.hasDofs() ? numbers(wrongDofs()) : List.of())
                .from(wrong.stream().mapToInt(this::degree).min().orElseThrow())
                .with("monomials", named.apply(this::polynomial))
                .with("entries", shown);
    }

    /** The part of the stage's formula that all the wrong entries come from. */
    private Optional<Finding> term() {
        Predicate<Fit.Entry> ofCell =
                entry -> given.hasDofs() && dofs.get(dof(entry)).kind() == Dof.Kind.CELL_MOMENT;
        Predicate<Fit.Entry> known = entry -> degree(entry) <= submission.degree() - 2;
        return switch (name) {
            case D ->
                ifAll(
                                ofCell,
                                "cell-moments",
                                "Only the cell's moments are wrong. Each is an integral over the cell, divided by its measure.")
                        .or(
                                () -> ifAll(
                                        entry -> dofs.get(dof(entry)).kind() == Dof.Kind.EDGE_VALUE,
                                        "edge-nodes",
                                        "Only the edges' values are wrong. Their nodes are the inner ones of the Gauss-Lobatto rule with k + 1 points."));
            case B ->
                ifAll(
                                entry -> entry.row() == 0,
                                "mean",
                                "Only the first row is wrong: the mean that fixes the projection's constant.")
                        .or(() -> ifAll(
                                ofCell,
                                "laplacian-term",
                                "The fault is in the Laplacian's term, minus the integral of"
                                        + " (Laplacian m_a) phi_i over the cell. The boundary term is right."))
                        .or(() -> ifAll(
                                ofCell.negate(),
                                "boundary-term",
                                "The fault is in the boundary term, the integral of"
                                        + " (grad m_a . n) phi_i over the cell's boundary."));
            case G ->
                ifAll(
                        entry -> entry.row() == 0,
                        "mean",
                        "Only the first row is wrong. It holds the means of the"
                                + " monomials, taken as in the first row of B. It is zero in G-tilde, but not in G.");
            case C ->
                ifAll(
                                known,
                                "cell-moments",
                                "Only the rows up to degree k - 2 are wrong, which are the cell's measure times its moments.")
                        .or(() -> ifAll(
                                known.negate(),
                                "enhancement",
                                "Only the rows of degree k - 1 and k are wrong, which"
                                        + " come from the enhancement, and so from H piNabla."));
            default -> Optional.empty();
        };
    }

    /** One factor on all the wrong entries, or a length to the power of each one's degree. */
    private Optional<Finding> factor() {
        if (wrong.stream().anyMatch(entry -> Math.abs(ours(entry)) <= tolerance(entry))) {
            return Optional.empty();
        }
        Fit.Entry clearest =
                Collections.max(wrong, Comparator.comparingDouble(entry -> Math.abs(ours(entry)) / tolerance(entry)));
        double ratio = theirs(clearest) / ours(clearest);
        double error = (1 + 1 / Math.abs(ratio)) * tolerance(clearest) / Math.abs(ours(clearest)) + 1e-12;
        if (isTimes(entry -> 0, 0)) {
            return Optional.of(finding("missing-term", "The wrong entries are all zero: a term is missing."));
        }
        if (isTimes(entry -> -1, 0)) {
            return Optional.of(finding(
                    "sign",
                    "The wrong entries have the opposite sign of ours."
                            + (submission.isClockwise()
                                    ? " Your loop runs clockwise, which turns normals and signed areas round."
                                    : "")));
        }
        if (isTimes(entry -> ratio, error)) {
            String start = "The wrong entries are " + Finding.rounded(ratio) + " times ours";
            return size.nameOf(Math.abs(ratio), error)
                    .map(power ->
                            finding("size-power", start + ". That is " + (ratio < 0 ? "minus " : "") + power + "."))
                    .or(() ->
                            wrong.size() > 1 ? Optional.of(finding("constant-factor", start + ".")) : Optional.empty());
        }
        return size.powers().stream()
                .filter(power -> isTimes(entry -> Math.pow(power.value(), degree(entry)), 1e-12))
                .findFirst()
                .map(power -> finding(
                        "size-power",
                        "Against ours, each degree of the monomials brings one factor of " + power.words()
                                + ": they are not scaled as in the other stages."));
    }

    private Optional<Finding> anotherMatrix() {
        StageReference ours = comparison.reference();
        if (name == LocalMatrix.G && isEverywhere((i, j) -> ours.get(name)[j][i])) {
            return Optional.of(finding("transposed", "It is the transpose of ours. G is B D."));
        }
        double[][] piNabla = ours.get(LocalMatrix.PI_NABLA);
        double[][] elliptic = name == LocalMatrix.C ? DoubleArrays.times(ours.get(LocalMatrix.H), piNabla) : piNabla;
        return (name == LocalMatrix.C || name == LocalMatrix.PI_ZERO) && isEverywhere((i, j) -> elliptic[i][j])
                ? Optional.of(finding(
                        "elliptic-projector",
                        "It comes from piNabla alone, even where the moments are degrees of freedom."))
                : Optional.empty();
    }

    /** The boundary term of B is a sum over the facets. */
    private Optional<Finding> facets() {
        if (name != LocalMatrix.B || wrong.stream().anyMatch(entry -> entry.row() == 0)) {
            return Optional.empty();
        }
        List<double[][]> terms = comparison.reference().facetTerms();
        String facet = size.dimension() == 2 ? "edge" : "face";
        for (int f = 0; f < terms.size(); f++) {
            double[][] term = terms.get(f);
            if (isEverywhere((i, j) -> comparison.ours(name, i, j) - term[i][j])) {
                return Optional.of(finding(
                        "missing-facet", "The term of the " + facet + " " + submission.facetName(f) + " is missing."));
            }
        }
        boolean oneEach = wrongDofs().stream()
                .allMatch(j -> terms.stream()
                        .anyMatch(term -> isColumn(j, i -> term[i][j])
                                || isColumn(j, i -> comparison.ours(name, i, j) - term[i][j])));
        if (oneEach) {
            return Optional.of(finding(
                    "missing-neighbour",
                    "A neighbour is missing: each wrong column lacks the term of one " + facet
                            + " that it belongs to. Add to the entries, and do not overwrite them."));
        }
        double[] measures = comparison.reference().facetMeasures();
        return IntStream.of(-1, 1)
                .filter(p -> wrongDofs().stream()
                        .allMatch(j -> isColumn(
                                j,
                                i -> IntStream.range(0, terms.size())
                                        .mapToDouble(f -> terms.get(f)[i][j]
                                                * Math.pow(
                                                        measures[f]
                                                                * Math.pow(
                                                                        10,
                                                                        submission.exponent() * (size.dimension() - 1)),
                                                        p))
                                        .sum())))
                .mapToObj(p -> finding(
                        "facet-measure",
                        "Each " + facet + "'s term has that " + facet + "'s measure "
                                + (p < 0 ? "missing." : "twice: the normal is not of unit length.")))
                .findFirst();
    }

    private Optional<Finding> permuted() {
        boolean rows = name == LocalMatrix.D;
        boolean permuted = given.hasDofs()
                && wrongDofs().stream()
                        .allMatch(dof -> wrongDofs().stream()
                                .anyMatch(other -> IntStream.range(0, degrees.length)
                                        .allMatch(a -> rows
                                                ? agrees(dof, a, comparison.ours(name, other, a))
                                                : agrees(a, dof, comparison.ours(name, a, other)))));
        return permuted
                ? Optional.of(finding(
                        "order",
                        "The wrong " + (rows ? "rows" : "columns")
                                + " are ours, in another order than that of the other stages."))
                : Optional.empty();
    }

    private Optional<Finding> quadrature() {
        if (name != LocalMatrix.H) {
            return Optional.empty();
        }
        int lowest = wrong.stream().mapToInt(this::degree).min().orElseThrow();
        if (lowest > 1) {
            return Optional.of(finding(
                    "weak-quadrature",
                    "Products up to degree " + (lowest - 1) + " are right, which points"
                            + " to too weak a quadrature: H needs degree " + 2 * submission.degree() + "."));
        }
        return Fans.overlapping(
                        submission.cell(),
                        comparison.reference().model().space().piece())
                .stream()
                .filter(overlap -> agrees(0, 0, overlap.ratio() * comparison.ours(name, 0, 0)))
                .findFirst()
                .map(overlap -> finding(
                        "unsigned-areas",
                        "Its first entry is the sum of the unsigned measures of the simplices from " + overlap.apex()
                                + ", which overlap on this cell. They must keep their signs."));
    }

    private Optional<Finding> ifAll(Predicate<Fit.Entry> test, String property, String message) {
        return wrong.stream().allMatch(test) ? Optional.of(finding(property, message)) : Optional.empty();
    }

    private boolean isTimes(ToDoubleFunction<Fit.Entry> factor, double error) {
        return wrong.stream().allMatch(entry -> {
            double times = factor.applyAsDouble(entry);
            return Math.abs(theirs(entry) - times * ours(entry))
                    <= (1 + Math.abs(times)) * tolerance(entry) + error * Math.abs(theirs(entry));
        });
    }

    private boolean isEverywhere(DoubleArrays.Entries expected) {
        return IntStream.range(0, given.rows())
                .allMatch(i -> IntStream.range(0, given.columns()).allMatch(j -> agrees(i, j, expected.at(i, j))));
    }

    /** Below the first row, which holds the mean. */
    private boolean isColumn(int j, IntToDoubleFunction expected) {
        return IntStream.range(1, given.rows()).allMatch(i -> agrees(i, j, expected.applyAsDouble(i)));
    }

    private boolean agrees(int i, int j, double expected) {
        return Math.abs(comparison.theirs(given, i, j) - expected)
                <= comparison.tolerance(given, i, j) + 1e-10 * Math.abs(expected);
    }

    private double theirs(Fit.Entry entry) {
        return comparison.theirs(given, entry.row(), entry.column());
    }

    private double ours(Fit.Entry entry) {
        return comparison.ours(name, entry.row(), entry.column());
    }

    private double tolerance(Fit.Entry entry) {
        return comparison.tolerance(given, entry.row(), entry.column());
    }

    private int dof(Fit.Entry entry) {
        return name == LocalMatrix.D ? entry.row() : entry.column();
    }

    private int polynomial(Fit.Entry entry) {
        return name == LocalMatrix.D ? entry.column() : entry.row();
    }

    /** The degree of the entry's monomial, or of the product of its two. */
    private int degree(Fit.Entry entry) {
        return degrees[polynomial(entry)] + (given.hasDofs() ? 0 : degrees[entry.column()]);
    }

    private List<Integer> wrongDofs() {
        return wrong.stream().map(this::dof).distinct().toList();
    }

    private List<Integer> numbers(List<Integer> ours) {
        return ours.stream()
                .map(dof -> comparison.order().row(dof) + 1)
                .sorted()
                .toList();
    }

    private String meaning(int dof) {
        return submission.meaning(comparison.reference().model().method(), dof);
    }

    private static String listed(List<?> names) {
        return names.stream().limit(NAMES_SHOWN).map(Object::toString).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? ", ..." : "");
    }

    private Finding finding(String property, String message) {
        return Finding.of(name.field(), property, message);
    }
}
