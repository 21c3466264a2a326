package vemref.task.oracle;

import static java.math.RoundingMode.HALF_EVEN;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.problem.equation.Equation;
import vemref.problem.equation.FacetTerm;
import vemref.problem.equation.Term;
import vemref.problem.options.Origin;
import vemref.problem.precision.Precision;

/** What {@code element} shows. Its JSON and its MAT file are both input for {@code check}. */
public final class ElementOutput implements Output {
    private static final int FORMAT_VERSION = 1;

    private static final int LINE_WIDTH = 120;

    private final Origin origin;
    private final ElementTask task;
    private final Cell cell;
    private final Method method;
    private final Precision precision;
    private final Precision.Outcome<ElementTask.Matrices> outcome;
    private final List<Dof> dofs;
    private final List<Integer> vertexNumbers;
    private final List<String> warnings;

    /** A run in plain double is repeated in extended precision, to measure its round-off. */
    public ElementOutput(
            Origin origin, ElementTask task, Precision precision, Precision.Outcome<ElementTask.Matrices> outcome) {
        this.origin = origin;
        this.task = task;
        this.cell = task.cell();
        this.method = task.problem().method();
        this.precision = precision;
        this.outcome = outcome;
        this.dofs = Dof.of(cell, method);
        this.warnings = new ArrayList<>(task.problem().warnings(precision.digitsAskedFor()));
        Mesh mesh = task.problem().mesh();
        this.vertexNumbers =
                Arrays.stream(mesh.cellVertices().list(task.number())).boxed().toList();
        if (cell.dimension() == 2
                && mesh.cellCount() == 1
                && vertexNumbers.get(1) > vertexNumbers.get(vertexNumbers.size() - 1)) {
            warnings.add(
                    "The vertices were given clockwise, and are reordered to run counter-clockwise: the matrices take them in the order "
                            + vertexNumbers.toString().replaceAll("[\\[\\]]", "") + " of your list, counted from 0.");
        }
        if (precision.isPlainDouble()) {
            warnOfRoundOff();
        }
    }

    @Override
    public JsonObject fields() {
        var fields = new JsonObject()
                .with("formatVersion", FORMAT_VERSION)
                .with("vertices", cell.vertices(), ElementOutput::texts)
                .withIfPresent("faces", Optional.of(cell.faces()).filter(faces -> cell.dimension() == 3))
                .with("vertexNumbers", vertexNumbers)
                .with("k", method.degree())
                .with("method", method.fields())
                .withIfPresent("enlargement", enlargement())
                .withAll(coefficients())
                .withAll(onFacets())
                .withIfPresent("command", origin.command())
                .withAll(outcome.fields())
                .with("warnings", warnings())
                .with("dofs", dofs, this::describe)
                .with("monomials", labels(false));
        List.of(LocalMatrix.values()).forEach(name -> fields.put(name.field(), matrix(name)));
        return fields;
    }

    private Optional<Integer> enlargement() {
        return Optional.of(outcome.result().enlargement()).filter(number -> method.isEnlarged());
    }

    /** A matrix, row by row, rounded to the checked digits if there are any. */
    public List<List<BigDecimal>> matrix(LocalMatrix name) {
        BigDecimal size = outcome.result().size(name);
        var rows = new ArrayList<>(outcome.result().get(name));
        rows.replaceAll(row -> row.stream().map(x -> precision.round(x, size)).toList());
        return rows;
    }

    /** The checked digits, or else the working ones. */
    public int digits() {
        Optional<Integer> checked = precision.isChecked() ? precision.digitsAskedFor() : Optional.empty();
        return checked.orElse(outcome.arithmetic().digits());
    }

    @Override
    public String text() {
        boolean alone = task.problem().mesh().cellCount() == 1;
        var text = new StringBuilder((alone ? "" : "cell " + task.number() + " of ") + origin.mesh() + " " + method
                + ": " + dofs.size() + " degrees of freedom"
                + enlargement().map(number -> ", enlargement " + number).orElse("") + "\n" + outcome.description()
                + "\n\n");
        var vertices = Columns.indexed(cell.vertices().size()).add("vertex", i -> i);
        vertices.add("at", i -> String.join(", ", texts(cell.vertices().get(i))));
        var meanings = Columns.indexed(dofs.size())
                .add("dof", i -> i + 1)
                .add("is the", i -> DofNames.meaning(dofs.get(i), v -> v, method, cell));
        text.append(vertices.table("").text() + "\n" + meanings.table("").text());
        for (LocalMatrix name : LocalMatrix.values()) {
            text.append("\n" + name.field() + ": " + name.meaning() + "\n" + blocks(name));
        }
        return text.toString();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Formats formats() {
        return new Formats().json(this).with(this::writeMat, "mat");
    }

    /** The cell's diffusion, potential and density, where they are not those of the Laplacian. */
    private Map<String, String> coefficients() {
        var coefficients = new LinkedHashMap<String, String>();
        for (int i = 0; i < Equation.ON_CELLS.size(); i++) {
            Option<String> option = Equation.ON_CELLS.get(i);
            String formula =
                    task.problem().equation().onCells().get(i).in(task.number()).toString();
            if (!formula.equals(option.equals(Option.POTENTIAL) ? "0" : "1")) {
                coefficients.put(option.toString(), formula);
            }
        }
        return coefficients;
    }

    /** The field that lists the coefficient of a Robin or a Steklov term for each facet. */
    public static String facetField(Term.Side side) {
        return side == Term.Side.STIFFNESS ? "robinCoefficients" : "steklovCoefficients";
    }

    private Map<String, List<String>> onFacets() {
        var fields = new LinkedHashMap<String, List<String>>();
        List<String> zeros =
                Collections.nCopies(task.problem().mesh().cellFacets().length(task.number()), "0");
        for (Term term : task.problem().terms(task.number())) {
            if (term instanceof FacetTerm on) {
                fields.computeIfAbsent(facetField(on.side()), key -> new ArrayList<>(zeros))
                        .set(on.facet(), on.coefficient().toString());
            }
        }
        return fields;
    }

    /** MAT files hold doubles, and count vertices from 1. */
    private void writeMat(Path file) {
        var variables = new LinkedHashMap<String, MatValue>();
        variables.put("formatVersion", MatValue.Numbers.column(FORMAT_VERSION));
        variables.put("vertices", matrix(cell.vertices(), Rational::doubleValue));
        if (cell.dimension() == 3) {
            variables.put("faces", MatValue.cells(cell.faces(), loop -> matrix(List.of(loop), vertex -> vertex + 1)));
        }
        variables.put("k", MatValue.Numbers.column(method.degree()));
        variables.put("method", new MatValue.Text(method.toString()));
        coefficients().forEach((name, formula) -> variables.put(name, new MatValue.Text(formula)));
        onFacets().forEach((name, formulas) -> variables.put(name, MatValue.cells(formulas, MatValue.Text::new)));
        variables.put(
                "dofs",
                MatValue.cells(dofs, dof -> new MatValue.Text(DofNames.meaning(dof, v -> v + 1, method, cell))));
        for (LocalMatrix name : LocalMatrix.values()) {
            double size = outcome.result().size(name).doubleValue();
            if (outcome.result().size(name).signum() != 0 && !(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
                throw new InputException("Cannot write " + file + ": the entries of " + name.field()
                        + " are beyond the range of double. Write a .json file instead.");
            }
            variables.put(name.field(), matrix(outcome.result().get(name), BigDecimal::doubleValue));
        }
        MatFile.write(file, variables);
    }

    private static <V> MatValue matrix(List<List<V>> rows, ToDoubleFunction<V> value) {
        int columns = rows.get(0).size();
        return MatValue.matrix(
                rows.size(), columns, (i, j) -> value.applyAsDouble(rows.get(i).get(j)));
    }

    private void warnOfRoundOff() {
        var precise = precision.withWorking(2 * Precision.DOUBLE_DIGITS_SHOWN).run(task);
        var errors = new TreeMap<Double, LocalMatrix>();
        for (LocalMatrix name : LocalMatrix.values()) {
            Iterator<BigDecimal> right = precise.result().flat(name).iterator();
            Stream<BigDecimal> differences =
                    outcome.result().flat(name).stream().map(x -> x.subtract(right.next()));
            BigDecimal largest = differences.map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
            BigDecimal size =
                    largest.signum() == 0 ? BigDecimal.ONE : precise.result().size(name);
            errors.putIfAbsent(largest.divide(size, MathContext.DECIMAL32).doubleValue(), name);
        }
        if (errors.lastKey() > Math.pow(10, 1 - Precision.DOUBLE_DIGITS_SHOWN)) {
            int left = Math.max(0, (int) -Math.log10(errors.lastKey()));
            warnings.add("Round-off has reached the digits shown: "
                    + errors.lastEntry().getValue().field() + " has only about " + left
                    + " correct digits. Use --digits " + Precision.DOUBLE_DIGITS_SHOWN
                    + " to get digits that are checked.");
        }
    }

    private JsonObject describe(Dof dof) {
        return new JsonObject()
                .with("kind", DofNames.kind(dof))
                .with("vertices", dof.vertices())
                .with("index", dof.index())
                .with("meaning", DofNames.meaning(dof, v -> v, method, cell));
    }

    private List<String> labels(boolean ofDofs) {
        Stream<String> numbers = IntStream.rangeClosed(1, dofs.size()).mapToObj(String::valueOf);
        return ofDofs ? numbers.toList() : DofNames.monomials(cell.dimension(), method.degree());
    }

    /** A matrix in as many tables as it takes to keep the lines short. */
    private String blocks(LocalMatrix name) {
        int digits = precision.digitsShown(outcome);
        BigDecimal size = outcome.result().size(name).round(new MathContext(digits));
        int scale = digits - (size.precision() - size.scale());
        List<List<BigDecimal>> entries = outcome.result().get(name);
        List<String> rowLabels = labels(name.hasDofRows());
        List<String> columnLabels = labels(name.hasDofColumns());
        int perTable = Math.max(1, LINE_WIDTH / (digits + 8));
        var tables = new ArrayList<String>();
        for (int start = 0; start < columnLabels.size(); start += perTable) {
            var table = Columns.indexed(entries.size()).add("", rowLabels::get);
            IntStream columns = IntStream.range(start, columnLabels.size()).limit(perTable);
            columns.forEach(j -> table.add(
                    columnLabels.get(j),
                    i -> Numbers.plain(entries.get(i).get(j).setScale(scale, HALF_EVEN))));
            tables.add(table.table("").text());
        }
        return String.join("\n", tables);
    }

    private static List<String> texts(List<Rational> point) {
        return point.stream().map(Rational::toString).toList();
    }
}
