package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.SubmittedCell;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.DofNames;
import vemref.task.oracle.LocalMatrix;

/** Says where an intermediate matrix differs from ours, by monomial and by kind of degree of freedom, and in what pattern. */
final class StageFault {
    private static final int ENTRIES_SHOWN = 3;

    private final StageComparison comparison;
    private final SubmittedCell cell;
    private final LocalMatrix name;
    private final List<Dof> dofs;
    private final CellSize size;
    /** Their matrix, ours and the tolerance, with the monomials in the rows: D is transposed. */
    private final Matrix<Double> theirs;

    private final Matrix<Double> ours;
    private final Matrix<Double> tolerance;
    /** The entries of these that differ, the worst first, and the degrees of freedom that they belong to. */
    private final List<Entry> wrong;

    private final List<Integer> wrongDofs;

    StageFault(StageComparison comparison, LocalMatrix name) {
        UnaryOperator<Matrix<Double>> turned = matrix -> name == LocalMatrix.D ? matrix.transpose() : matrix;
        this.comparison = comparison;
        this.cell = comparison.submission().cell();
        this.name = name;
        this.dofs = comparison.model().dofs();
        this.size = CellSize.of(cell.unit(), cell.exponent());
        this.theirs = turned.apply(comparison.theirs(name));
        this.ours = turned.apply(comparison.ours(name));
        this.tolerance = turned.apply(comparison.tolerance(name));
        this.wrong = Entry.beyond(theirs.minus(ours), tolerance);
        this.wrongDofs =
                hasDofs() ? wrong.stream().map(Entry::column).distinct().toList() : List.of();
    }

    /** The names of the polynomials, in our order. */
    static List<String> polynomials(StageComparison comparison) {
        List<String> monomials = DofNames.monomials(
                comparison.submission().cell().dimension(),
                comparison.submission().degree());
        IntFunction<String> name = a -> switch (comparison.reference().polynomials()) {
            case MONOMIALS -> monomials.get(a);
            case ORTHONORMAL -> "orthonormalized " + monomials.get(a);
            case OWN -> "polynomial " + (a + 1);
        };
        return IntStream.range(0, monomials.size()).mapToObj(name).toList();
    }

    /** The same in the file's order. */
    static List<String> listedPolynomials(StageComparison comparison) {
        List<String> names = polynomials(comparison);
        return names.stream()
                .sorted(Comparator.comparingInt(
                        each -> comparison.order().index(LocalMatrix.Axis.MONOMIALS, names.indexOf(each))))
                .toList();
    }

    /** The entries that differ and, if they are wrong, the term of the formula that they belong to, and their pattern. */
    List<Finding> findings(Verdict verdict) {
        return Stream.of(Optional.of(entries()), term().filter(found -> verdict == Verdict.WRONG), pattern())
                .flatMap(Optional::stream)
                .toList();
    }

    /** A simple rule that turns our entries into theirs. */
    Optional<Finding> pattern() {
        return factor().or(this::anotherMatrix)
                .or(this::facets)
                .or(this::permuted)
                .or(this::quadrature);
    }

    /** Whether the values at the vertices are right, or the means on the facets where there are none. */
    boolean sparesVertices() {
        return wrongDofs.stream()
                .map(dofs::get)
                .noneMatch(dof -> dof.kind() == dofs.get(0).kind() && dof.index() == 0);
    }

    /** The degrees of freedom that differ, by kind, with their numbers in the file. */
    String dofs() {
        var kinds = new StringJoiner(" and ");
        for (Dof.Kind kind : Dof.Kind.values()) {
            List<Integer> ofKind = wrongDofs.stream()
                    .filter(dof -> dofs.get(dof).kind() == kind)
                    .toList();
            long all = dofs.stream().filter(dof -> dof.kind() == kind).count();
            if (!ofKind.isEmpty()) {
                String noun = DofNames.kind(dofs.get(ofKind.get(0))).replace('-', ' ') + (all > 1 ? "s" : "");
                kinds.add((ofKind.size() == all ? "the " : ofKind.size() + " of the " + all + " ") + noun + " ("
                        + Finding.listed(numbers(ofKind)) + ")");
            }
        }
        return kinds.toString();
    }

    private Finding entries() {
        List<String> polynomials = polynomials(comparison);
        Function<ToIntFunction<Entry>, List<String>> named = index -> wrong.stream()
                .mapToInt(index)
                .distinct()
                .sorted()
                .mapToObj(polynomials::get)
                .toList();
        DofOrder order = comparison.order();
        boolean turned = name == LocalMatrix.D;
        var shown = new ArrayList<Map<String, Object>>();
        var values = new StringJoiner("; ");
        for (Entry at : wrong.subList(0, Math.min(ENTRIES_SHOWN, wrong.size()))) {
            double toFile = (hasDofs() ? order.signs()[at.column()] : 1)
                    * Math.pow(10, cell.exponent() * name.lengthPower(cell.dimension(), at.row()));
            String yours = Finding.rounded(toFile * at.in(theirs));
            String right = Finding.rounded(Math.abs(at.in(ours)) <= at.in(tolerance) ? 0 : toFile * at.in(ours));
            int row = order.index(name.rows(), turned ? at.column() : at.row()) + 1;
            int column = order.index(name.columns(), turned ? at.row() : at.column()) + 1;
            String other =
                    hasDofs() ? cell.meaning(comparison.model().method(), at.column()) : polynomials.get(at.column());
            String meaning =
                    turned ? other + "; " + polynomials.get(at.row()) : polynomials.get(at.row()) + "; " + other;
            values.add("(" + row + ", " + column + ") [" + meaning + "] is " + yours + ", ours " + right);
            shown.add(new TreeMap<>(Map.of("row", row, "column", column, "yours", yours, "ours", right)));
        }
        String first = Finding.listed(named.apply(Entry::row));
        String second = hasDofs() ? dofs() : Finding.listed(named.apply(Entry::column));
        String start =
                comparison.differingStages().get(0) == name ? "It is the first stage that differs" : "It differs";
        String place = "the rows of " + (turned ? second : first) + ", and the columns of " + (turned ? first : second);
        return Finding.of(name.field(), "stage", start, wrong.size(), ours.rows() * ours.columns(), place, values)
                .by(comparison.deviation(name))
                .at(numbers(wrongDofs))
                .from(lowestDegree())
                .with("monomials", named.apply(Entry::row))
                .with("entries", shown);
    }

    /** The part of the stage's formula that all the wrong entries come from. */
    private Optional<Finding> term() {
        Set<Dof.Kind> kinds =
                wrongDofs.stream().map(dof -> dofs.get(dof).kind()).collect(Collectors.toSet());
        boolean moments = kinds.equals(Set.of(Dof.Kind.CELL_MOMENT));
        int low = comparison.submission().degree() - 2;
        if ((name == LocalMatrix.B || name == LocalMatrix.G) && wrong.stream().allMatch(at -> at.row() == 0)) {
            return found("mean");
        } else if (name == LocalMatrix.D && moments) {
            return found("cell-moments.D");
        } else if (name == LocalMatrix.D && kinds.equals(Set.of(Dof.Kind.EDGE_VALUE))) {
            return found("edge-nodes");
        } else if (name == LocalMatrix.B && moments) {
            return found("laplacian-term");
        } else if (name == LocalMatrix.B && !kinds.contains(Dof.Kind.CELL_MOMENT)) {
            return found("boundary-term");
        } else if (name == LocalMatrix.C && wrong.stream().allMatch(at -> degree(at) <= low)) {
            return found("cell-moments.C");
        }
        return found("enhancement").filter(finding -> name == LocalMatrix.C && lowestDegree() > low);
    }

    /** One factor on all the wrong entries, or a length to the power of each one's degree. */
    private Optional<Finding> factor() {
        if (wrong.stream().anyMatch(at -> Math.abs(at.in(ours)) <= at.in(tolerance))) {
            return Optional.empty();
        }
        Entry clearest =
                Collections.max(wrong, Comparator.comparingDouble(at -> Math.abs(at.in(ours)) / at.in(tolerance)));
        double ratio = clearest.in(theirs) / clearest.in(ours);
        double error = (1 + 1 / Math.abs(ratio)) * clearest.in(tolerance) / Math.abs(clearest.in(ours)) + 1e-12;
        if (isTimes(at -> 0, 0)) {
            return found("missing-term");
        }
        if (isTimes(at -> -1, 0)) {
            String hint =
                    cell.isClockwise() ? " Your loop runs clockwise, which turns normals and signed areas round." : "";
            return found("sign", hint);
        }
        if (isTimes(at -> ratio, error)) {
            Optional<String> power =
                    size.nameOf(Math.abs(ratio), error).map(text -> (ratio < 0 ? "minus " : "") + text);
            return power.isPresent()
                    ? found("size-power.constant", Finding.rounded(ratio), power.get())
                    : found("constant-factor.stage", Finding.rounded(ratio)).filter(finding -> wrong.size() > 1);
        }
        return size.powers().entrySet().stream()
                .filter(power -> isTimes(at -> Math.pow(power.getValue(), degree(at)), 1e-12))
                .findFirst()
                .flatMap(power -> found("size-power.by-degree", power.getKey()));
    }

    private Optional<Finding> anotherMatrix() {
        if (name == LocalMatrix.G && agrees(ours.transpose())) {
            return found("transposed");
        }
        Matrix<Double> piNabla = comparison.ours(LocalMatrix.PI_NABLA);
        boolean elliptic = name == LocalMatrix.C
                ? agrees(comparison.ours(LocalMatrix.H).times(piNabla))
                : name == LocalMatrix.PI_ZERO && agrees(piNabla);
        return found("elliptic-projector.stage").filter(finding -> elliptic);
    }

    /** The boundary term of B is a sum over the facets. */
    private Optional<Finding> facets() {
        if (name != LocalMatrix.B || wrong.stream().anyMatch(at -> at.row() == 0)) {
            return Optional.empty();
        }
        List<Matrix<Double>> terms =
                comparison.reference().facetTerms(comparison.model().space());
        String facet = cell.dimension() == 2 ? "edge" : "face";
        for (int f = 0; f < terms.size(); f++) {
            if (agrees(ours.minus(terms.get(f)))) {
                return found("missing-facet", facet, cell.facetName(f));
            }
        }
        BiPredicate<Integer, Matrix<Double>> lacks = (j, term) -> isColumn(j, 1, term.column(j))
                || isColumn(j, 1, ours.minus(term).column(j));
        if (wrongDofs.stream().allMatch(j -> terms.stream().anyMatch(term -> lacks.test(j, term)))) {
            return found("missing-neighbour", facet);
        }
        for (int power : new int[] {-1, 1}) {
            Matrix<Double> sum = IntStream.range(0, terms.size())
                    .mapToObj(f -> terms.get(f)
                            .scale(Math.pow(measure(comparison.model().space(), f), power)))
                    .reduce(Matrix::plus)
                    .orElseThrow();
            if (wrongDofs.stream().allMatch(j -> isColumn(j, 1, sum.column(j)))) {
                return found(
                        "facet-measure", facet, power < 0 ? "missing." : "twice: the normal is not of unit length.");
            }
        }
        return Optional.empty();
    }

    /** The true measure of a facet. */
    private <T> double measure(Space<T> space, int facet) {
        return space.D().arithmetic().toDouble(space.facets().get(facet).measure())
                * Math.pow(10, cell.exponent() * (cell.dimension() - 1));
    }

    private Optional<Finding> permuted() {
        Predicate<Integer> moved = j -> wrongDofs.stream().anyMatch(other -> isColumn(j, 0, ours.column(other)));
        return hasDofs() && wrongDofs.stream().allMatch(moved)
                ? found("order", name == LocalMatrix.D ? "rows" : "columns")
                : Optional.empty();
    }

    private Optional<Finding> quadrature() {
        if (name == LocalMatrix.H && lowestDegree() > 1) {
            return found(
                    "weak-quadrature.H",
                    lowestDegree() - 1,
                    2 * comparison.submission().degree());
        }
        for (Map.Entry<String, Double> fan : size.overlaps().entrySet()) {
            if (name == LocalMatrix.H && agrees(0, 0, fan.getValue() * ours.get(0, 0))) {
                return found("unsigned-areas.H", fan.getKey());
            }
        }
        return Optional.empty();
    }

    private boolean isTimes(ToDoubleFunction<Entry> factor, double error) {
        return wrong.stream().allMatch(at -> {
            double times = factor.applyAsDouble(at);
            return Math.abs(at.in(theirs) - times * at.in(ours))
                    <= (1 + Math.abs(times)) * at.in(tolerance) + error * Math.abs(at.in(theirs));
        });
    }

    private boolean agrees(Matrix<Double> expected) {
        return IntStream.range(0, ours.columns()).allMatch(j -> isColumn(j, 0, expected.column(j)));
    }

    /** Whether their column j is as expected, from a row on. */
    private boolean isColumn(int j, int from, Matrix<Double> expected) {
        return IntStream.range(from, ours.rows()).allMatch(i -> agrees(i, j, expected.get(i, 0)));
    }

    private boolean agrees(int i, int j, double expected) {
        return Math.abs(theirs.get(i, j) - expected) <= tolerance.get(i, j) + 1e-10 * Math.abs(expected);
    }

    private boolean hasDofs() {
        return name.rows() != name.columns();
    }

    /** The degree of the entry's monomial, or of the product of its two. */
    private int degree(Entry at) {
        return comparison.model().degree(at.row())
                + (hasDofs() ? 0 : comparison.model().degree(at.column()));
    }

    private int lowestDegree() {
        return wrong.stream().mapToInt(this::degree).min().orElseThrow();
    }

    private List<Integer> numbers(List<Integer> some) {
        return comparison.order().numbers(some).stream().sorted().toList();
    }

    private Optional<Finding> found(String key, Object... values) {
        return Optional.of(Finding.of(name.field(), key, values));
    }
}
