package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.task.check.read.Entry;
import vemref.task.check.read.SubmittedCell;
import vemref.task.check.search.Model;
import vemref.task.check.search.Reading;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Stage;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.DofNames;

/** Says where an intermediate matrix differs from ours, by monomial and by kind of degree of freedom, and in what pattern. */
final class StageFault {
    private static final int ENTRIES_SHOWN = 3;

    private final Reading reading;
    private final Model<?> model;
    private final SubmittedCell cell;
    private final Stage name;

    /** Their matrix, ours and the tolerance, with the monomials in the rows: D is transposed. */
    private final Matrix<Double> theirs;

    private final Matrix<Double> ours;
    private final Matrix<Double> tolerance;

    /** The entries of these that differ, the worst first, and the degrees of freedom that they belong to. */
    private final List<Entry> wrong;

    private final List<Integer> wrongDofs;

    StageFault(Reading reading, Stage name) {
        UnaryOperator<Matrix<Double>> turned = matrix -> name == Stage.D ? matrix.transpose() : matrix;
        this.reading = reading;
        this.model = reading.stages.model();
        this.cell = reading.submission.cell();
        this.name = name;
        this.theirs = turned.apply(reading.get(name).given().values());
        this.ours = turned.apply(reading.ours(name));
        this.tolerance = turned.apply(reading.get(name).tolerance());
        this.wrong = Entry.beyond(theirs.minus(ours), tolerance);
        Stream<Integer> columns = wrong.stream().map(Entry::column).distinct();
        this.wrongDofs = name.hasDofs() ? columns.toList() : List.of();
    }

    /** The names of the polynomials, in our order. */
    static List<String> polynomials(Reading reading) {
        var names =
                new ArrayList<>(DofNames.monomials(reading.submission.cell().dimension(), reading.submission.degree()));
        names.replaceAll(monomial -> switch (reading.stages.polynomials()) {
            case MONOMIALS -> monomial;
            case ORTHONORMAL -> "orthonormalized " + monomial;
            case OWN -> "polynomial " + (names.indexOf(monomial) + 1);
        });
        return names;
    }

    /** The finding that some stages agree with ours. */
    static Finding agreement(Reading reading, List<Stage> right) {
        List<String> names = polynomials(reading);
        var listed = new ArrayList<>(names);
        names.forEach(each -> listed.set(reading.order.monomial(names.indexOf(each)), each));
        String order = listed.equals(names) ? "" : ", with the monomials in the order " + Finding.listed(listed);
        String key = "agreement." + Option.text(reading.stages.polynomials());
        return Finding.of("stages", key, right, right.size() > 1 ? "agree" : "agrees", order);
    }

    /** The entries that differ and, if they are wrong, the term of the formula that they belong to, and their pattern. */
    List<Finding> findings(Verdict verdict) {
        var findings = new ArrayList<>(List.of(entries()));
        term().filter(key -> verdict == Verdict.WRONG).ifPresent(key -> findings.add(Finding.of(name, key)));
        pattern().ifPresent(findings::add);
        return findings;
    }

    /** A simple rule that turns our entries into theirs. */
    Optional<Finding> pattern() {
        return factor().or(this::anotherMatrix).or(this::permuted);
    }

    /** Whether the values at the vertices are right, or the means on the facets where there are none. */
    boolean sparesVertices() {
        Dof.Kind first = model.dofs.get(0).kind();
        return wrongDofs.stream().map(model.dofs::get).noneMatch(dof -> dof.kind() == first && dof.index() == 0);
    }

    /** The degrees of freedom that differ, by kind, with their numbers in the file. */
    String dofs() {
        var kinds = new StringJoiner(" and ");
        wrongByKind().forEach((kind, some) -> {
            long all = model.dofs.stream().filter(dof -> dof.kind() == kind).count();
            String noun = DofNames.kind(model.dofs.get(some.get(0))).replace('-', ' ') + (all > 1 ? "s" : "");
            String share = some.size() == all ? "the " : some.size() + " of the " + all + " ";
            kinds.add(share + noun + " (" + Finding.listed(numbers(some)) + ")");
        });
        return kinds.toString();
    }

    private Map<Dof.Kind, List<Integer>> wrongByKind() {
        return new TreeMap<>(wrongDofs.stream()
                .collect(Collectors.groupingBy(dof -> model.dofs.get(dof).kind())));
    }

    private Finding entries() {
        List<String> polynomials = polynomials(reading);
        Function<Stream<Integer>, List<String>> named =
                some -> some.distinct().sorted().map(polynomials::get).toList();
        List<String> rows = named.apply(wrong.stream().map(Entry::row));
        // Two things about an entry, with that of the monomials first, are put in the order of the file's row and
        // column.
        BiFunction<Object, Object, List<Object>> pair = (a, b) -> name == Stage.D ? List.of(b, a) : List.of(a, b);
        var shown = new ArrayList<Map<String, Object>>();
        var values = new StringJoiner("; ");
        for (Entry at : wrong.subList(0, Math.min(ENTRIES_SHOWN, wrong.size()))) {
            int j = at.column();
            int sign = name.hasDofs() ? reading.order.signs()[j] : 1;
            double toFile = sign * Math.pow(10, cell.unit.shift(name.matrix(), at.row()));
            String yours = Finding.rounded(toFile * at.in(theirs));
            String right = Finding.rounded(Math.abs(at.in(ours)) <= at.in(tolerance) ? 0 : toFile * at.in(ours));
            int other = name.hasDofs() ? reading.order.rows()[j] : reading.order.monomial(j);
            var place = pair.apply(reading.order.monomial(at.row()) + 1, other + 1);
            var meaning = pair.apply(
                    polynomials.get(at.row()), name.hasDofs() ? cell.meaning(model.method, j) : polynomials.get(j));
            String text = "(%s) [%s; %s] is %s, ours %s";
            values.add(text.formatted(Finding.listed(place), meaning.get(0), meaning.get(1), yours, right));
            shown.add(
                    new TreeMap<>(Map.of("row", place.get(0), "column", place.get(1), "yours", yours, "ours", right)));
        }
        var where = pair.apply(
                rows, name.hasDofs() ? dofs() : named.apply(wrong.stream().map(Entry::column)));
        String start = reading.differing.get(0) == name ? "It is the first stage that differs" : "It differs";
        int count = ours.rows() * ours.columns();
        return Finding.of(name, "stage", start, wrong.size(), count, where.get(0), where.get(1), values)
                .by(reading.get(name).distance())
                .at(numbers(wrongDofs))
                .from(lowestDegree())
                .with("monomials", rows)
                .with("entries", shown);
    }

    /** The key of the part of the stage's formula that all the wrong entries come from. */
    private Optional<String> term() {
        Set<Dof.Kind> kinds = wrongByKind().keySet();
        boolean moments = kinds.equals(Set.of(Dof.Kind.CELL_MOMENT));
        boolean mean = wrong.stream().allMatch(at -> at.row() == 0);
        int low = model.method.degree() - 2;
        if ((name == Stage.B || name == Stage.G) && mean) {
            return Optional.of("mean");
        } else if (name == Stage.B) {
            return Optional.of(moments ? "laplacian-term" : "boundary-term")
                    .filter(any -> moments || !kinds.contains(Dof.Kind.CELL_MOMENT));
        } else if (name == Stage.C ? wrong.stream().allMatch(at -> degree(at) <= low) : name == Stage.D && moments) {
            return Optional.of("cell-moments." + name);
        }
        boolean nodes = name == Stage.D && kinds.equals(Set.of(Dof.Kind.EDGE_VALUE));
        return Optional.of(nodes ? "edge-nodes" : "enhancement")
                .filter(any -> nodes || (name == Stage.C && lowestDegree() > low));
    }

    /** One factor on all the wrong entries, or a length to the power of each one's degree. */
    private Optional<Finding> factor() {
        ToDoubleFunction<Entry> clarity = at -> Math.abs(at.in(ours)) / at.in(tolerance);
        if (wrong.stream().mapToDouble(clarity).anyMatch(multiple -> multiple <= 1)) {
            return Optional.empty();
        }
        Entry clearest = Collections.max(wrong, Comparator.comparingDouble(clarity));
        double ratio = clearest.in(theirs) / clearest.in(ours);
        double error = (1 + 1 / Math.abs(ratio)) / clarity.applyAsDouble(clearest) + CellSize.ACCURACY;
        CellSize size = CellSize.of(cell.unit);
        if (isTimes(at -> 0, 0)) {
            return found("missing-term");
        } else if (isTimes(at -> -1, 0)) {
            return found(cell.isClockwise() ? "sign.clockwise" : "sign");
        } else if (isTimes(at -> ratio, error)) {
            Optional<String> power = size.nameOf(Math.abs(ratio), error);
            return power.isPresent()
                    ? found("size-power.constant", Finding.rounded(ratio), (ratio < 0 ? "minus " : "") + power.get())
                    : found("constant-factor.stage", Finding.rounded(ratio)).filter(finding -> wrong.size() > 1);
        }
        Map<String, Double> powers = size.powers();
        powers.values().removeIf(power -> !isTimes(at -> Math.pow(power, degree(at)), CellSize.ACCURACY));
        return powers.keySet().stream().findFirst().flatMap(power -> found("size-power.by-degree", power));
    }

    /** The known slips in the formula of each stage. */
    private Optional<Finding> anotherMatrix() {
        Matrix<Double> piNabla = reading.ours(Stage.PI_NABLA);
        return switch (name) {
            case B -> facets().filter(any -> wrong.stream().allMatch(at -> at.row() > 0));
            case G -> found("transposed").filter(any -> agrees(ours.transpose()));
            case H -> quadrature();
            case C ->
                found("elliptic-projector.stage")
                        .filter(any -> agrees(reading.ours(Stage.H).times(piNabla)));
            case PI_ZERO -> found("elliptic-projector.stage").filter(any -> agrees(piNabla));
            default -> Optional.empty();
        };
    }

    /** The boundary term of B is a sum over the facets. */
    private Optional<Finding> facets() {
        List<Matrix<Double>> terms = facetTerms(model.space);
        String facet = cell.dimension() == 2 ? "edge" : "face";
        Matrix<Double> without = ours.scale(0.0);
        Matrix<Double> twice = ours.scale(0.0);
        for (int f = 0; f < terms.size(); f++) {
            if (agrees(ours.minus(terms.get(f)))) {
                return found("missing-facet", facet, cell.facetName(f));
            }
            double measure = model.facetMeasures()[f] * Math.pow(10, cell.unit.exponent() * (cell.dimension() - 1));
            without = without.plus(terms.get(f).scale(1 / measure));
            twice = twice.plus(terms.get(f).scale(measure));
        }
        BiPredicate<Integer, Matrix<Double>> is = (j, expected) -> isColumn(j, 1, expected.column(j));
        Predicate<Integer> lacksOne = j -> terms.stream().anyMatch(X -> is.test(j, X) || is.test(j, ours.minus(X)));
        Predicate<Matrix<Double>> gives = sum -> wrongDofs.stream().allMatch(j -> is.test(j, sum));
        if (wrongDofs.stream().allMatch(lacksOne)) {
            return found("missing-neighbour", facet);
        }
        String key = gives.test(without) ? "facet-measure.missing" : "facet-measure.twice";
        return gives.test(without) || gives.test(twice) ? found(key, facet) : Optional.empty();
    }

    /** For each facet f, its part ∫_f (∂p_α/∂n) φᵢ of the boundary term of B. */
    private <T> List<Matrix<Double>> facetTerms(Space<T> space) {
        var terms = new ArrayList<Matrix<Double>>();
        for (Facet<T> facet : space.facets()) {
            Functionals<T> means = facet.means().apply(2 * model.method.degree());
            Matrix<T> atPoints = space.basis().at(means.points());
            Matrix<T> term = space.D().arithmetic().zeros(ours.rows(), space.size());
            for (int a = 0; a < cell.dimension(); a++) {
                Matrix<T> derivative = space.derivatives().get(a);
                Matrix<T> moments =
                        means.apply(atPoints.columns(0, derivative.rows()).times(derivative));
                term.addToColumns(facet.dofs(), facet.area().get(0, a), moments.transpose());
            }
            terms.add(reading.stages.basis().transposeTimes(doubles().convert(term)));
        }
        return terms;
    }

    private Optional<Finding> permuted() {
        Predicate<Integer> moved = j -> wrongDofs.stream().anyMatch(other -> isColumn(j, 0, ours.column(other)));
        boolean permuted = name.hasDofs() && wrongDofs.stream().allMatch(moved);
        return found("order", name == Stage.D ? "rows" : "columns").filter(any -> permuted);
    }

    private Optional<Finding> quadrature() {
        if (lowestDegree() > 1) {
            return found("weak-quadrature.H", lowestDegree() - 1, 2 * model.method.degree());
        }
        Optional<String> apex = CellSize.of(cell.unit).overlapping(ratio -> agrees(0, 0, ratio * ours.get(0, 0)));
        return apex.flatMap(point -> found("unsigned-areas.H", point));
    }

    private boolean isTimes(ToDoubleFunction<Entry> factor, double error) {
        return wrong.stream().allMatch(at -> {
            double times = factor.applyAsDouble(at);
            return Math.abs(at.in(theirs) - times * at.in(ours))
                    <= (1 + Math.abs(times)) * at.in(tolerance) + error * Math.abs(at.in(theirs));
        });
    }

    private boolean agrees(Matrix<Double> expected) {
        return Entry.of(ours).allMatch(at -> agrees(at.row(), at.column(), at.in(expected)));
    }

    /** Whether their column j is as expected, from a row on. */
    private boolean isColumn(int j, int from, Matrix<Double> expected) {
        return IntStream.range(from, ours.rows()).allMatch(i -> agrees(i, j, expected.get(i, 0)));
    }

    /** What is expected comes from products in double, and holds about ten digits. */
    private boolean agrees(int i, int j, double expected) {
        return Math.abs(theirs.get(i, j) - expected) <= tolerance.get(i, j) + 1e-10 * Math.abs(expected);
    }

    /** The degree of the entry's monomial, or of the product of its two. */
    private int degree(Entry at) {
        return model.degrees[at.row()] + (name.hasDofs() ? 0 : model.degrees[at.column()]);
    }

    private int lowestDegree() {
        return wrong.stream().mapToInt(this::degree).min().orElseThrow();
    }

    private List<Integer> numbers(List<Integer> some) {
        return reading.order.numbers(some).stream().sorted().toList();
    }

    private Optional<Finding> found(String key, Object... values) {
        return Optional.of(Finding.of(name, key, values));
    }
}
