package vemref.task.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.files.WholeFile;
import vemref.mesh.Cell;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.output.Json;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Table;
import vemref.problem.equation.Equation;
import vemref.problem.precision.Precision;

/** What {@code element} shows. Its JSON and its MAT file are both input for {@code check}. */
public final class ElementOutput implements Output {
    private static final int FORMAT_VERSION = 1;
    /** The digits of a plain double run in the tables, and so the digits that the warning on round-off guards. */
    private static final int DOUBLE_DIGITS_SHOWN = 12;

    private static final int LINE_WIDTH = 120;

    private final String source;
    private final ElementTask task;
    private final Cell cell;
    private final Method method;
    private final Precision precision;
    private final Precision.Outcome<LocalMatrices> outcome;
    private final List<Dof> dofs;
    private final List<String> warnings;

    /** A run in plain double is repeated in extended precision, to measure its round-off. */
    public ElementOutput(
            String source, ElementTask task, Precision precision, Precision.Outcome<LocalMatrices> outcome) {
        this.source = source;
        this.task = task;
        this.cell = task.cell();
        this.method = task.problem().method();
        this.precision = precision;
        this.outcome = outcome;
        this.dofs = Dof.of(cell, method);
        this.warnings = new ArrayList<>(task.problem().warnings(precision.digitsAskedFor()));
        warnIfReordered();
        if (precision.isPlainDouble()) {
            warnOfRoundOff(
                    precision.withWorking(2 * DOUBLE_DIGITS_SHOWN).run(task).result());
        }
    }

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("formatVersion", FORMAT_VERSION);
        fields.put(
                "vertices", cell.vertices().stream().map(ElementOutput::texts).toList());
        if (cell.dimension() == 3) {
            fields.put("faces", cell.faces());
        }
        fields.put("vertexNumbers", vertexNumbers());
        fields.put("k", method.degree());
        fields.put("method", method.fields());
        fields.putAll(coefficients());
        fields.putAll(outcome.fields());
        fields.put("warnings", warnings());
        fields.put("dofs", dofs.stream().map(this::describe).toList());
        fields.put("monomials", labels(LocalMatrix.Axis.MONOMIALS));
        for (LocalMatrix name : LocalMatrix.values()) {
            BigDecimal size = outcome.result().size(name);
            fields.put(
                    name.field(),
                    outcome.result().get(name).stream()
                            .map(row -> row.stream()
                                    .map(entry -> precision.round(entry, size))
                                    .toList())
                            .toList());
        }
        return fields;
    }

    @Override
    public String text() {
        boolean alone = task.problem().mesh().cellCount() == 1;
        var text = new StringBuilder((alone ? "" : "cell " + task.number() + " of ") + source + " " + method + ": "
                + dofs.size() + " degrees of freedom\n" + outcome.description() + "\n\n");
        List<List<String>> vertices = IntStream.range(0, cell.vertices().size())
                .mapToObj(i -> List.of(
                        String.valueOf(i),
                        String.join(", ", texts(cell.vertices().get(i)))))
                .toList();
        text.append(new Table("", List.of("vertex", "at"), vertices).text()).append('\n');
        List<List<String>> meanings = IntStream.range(0, dofs.size())
                .mapToObj(i -> List.of(String.valueOf(i + 1), DofNames.meaning(dofs.get(i), method, cell.dimension())))
                .toList();
        text.append(new Table("", List.of("dof", "is the"), meanings).text());
        for (LocalMatrix name : LocalMatrix.values()) {
            text.append('\n')
                    .append(name.field())
                    .append(": ")
                    .append(name.meaning())
                    .append('\n');
            text.append(blocks(name));
        }
        return text.toString();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void write(Path file) {
        switch (WholeFile.extension(file)) {
            case "json" -> WholeFile.write(file, Json.of(fields()) + "\n");
            case "mat" -> writeMat(file);
            default -> throw new InputException("Cannot write " + file + ": an element goes to .json or .mat.");
        }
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

    /** MAT files hold doubles, and count vertices from 1. */
    private void writeMat(Path file) {
        var variables = new LinkedHashMap<String, MatValue>();
        variables.put("formatVersion", MatValue.Numbers.column(FORMAT_VERSION));
        variables.put(
                "vertices",
                MatValue.Numbers.of(
                        cell.vertices().size(),
                        cell.dimension(),
                        (i, axis) -> cell.vertices().get(i).get(axis).doubleValue()));
        if (cell.dimension() == 3) {
            variables.put(
                    "faces",
                    new MatValue.Cells(cell.faces().stream()
                            .<MatValue>map(loop -> MatValue.Numbers.of(1, loop.size(), (row, i) -> loop.get(i) + 1))
                            .toList()));
        }
        variables.put("k", MatValue.Numbers.column(method.degree()));
        variables.put("method", new MatValue.Text(method.toString()));
        coefficients().forEach((name, formula) -> variables.put(name, new MatValue.Text(formula)));
        variables.put(
                "dofs",
                new MatValue.Cells(dofs.stream()
                        .map(dof -> new Dof(
                                dof.kind(),
                                dof.vertices().stream()
                                        .map(vertex -> vertex + 1)
                                        .toList(),
                                dof.index()))
                        .<MatValue>map(dof -> new MatValue.Text(DofNames.meaning(dof, method, cell.dimension())))
                        .toList()));
        for (LocalMatrix name : LocalMatrix.values()) {
            List<List<BigDecimal>> rows = outcome.result().get(name);
            double size = outcome.result().size(name).doubleValue();
            if (outcome.result().size(name).signum() != 0 && !(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
                throw new InputException("Cannot write " + file + ": the entries of " + name.field()
                        + " are beyond the range of double. Write .json.");
            }
            variables.put(
                    name.field(),
                    MatValue.Numbers.of(
                            rows.size(),
                            rows.get(0).size(),
                            (i, j) -> rows.get(i).get(j).doubleValue()));
        }
        MatFile.write(file, variables);
    }

    private void warnIfReordered() {
        List<Integer> loop = vertexNumbers();
        if (cell.dimension() == 2
                && task.problem().mesh().cellCount() == 1
                && loop.get(1) > loop.get(loop.size() - 1)) {
            warnings.add("The vertices were given clockwise, and are reordered to run counter-clockwise: the matrices"
                    + " take them in the order "
                    + loop.stream().map(Object::toString).collect(Collectors.joining(", "))
                    + " of your list, counted from 0.");
        }
    }

    private void warnOfRoundOff(LocalMatrices precise) {
        LocalMatrix worst = Arrays.stream(LocalMatrix.values())
                .max(Comparator.comparingDouble(name -> outcome.result().distance(precise, name)))
                .orElseThrow();
        double error = outcome.result().distance(precise, worst);
        if (error > Math.pow(10, 1 - DOUBLE_DIGITS_SHOWN)) {
            warnings.add("Round-off has reached the digits shown: " + worst.field() + " has only about "
                    + Math.max(0, (int) -Math.log10(error)) + " right. Use --digits " + DOUBLE_DIGITS_SHOWN
                    + " for checked ones.");
        }
    }

    private List<Integer> vertexNumbers() {
        return Arrays.stream(task.problem().mesh().cellVertices().list(task.number()))
                .boxed()
                .toList();
    }

    private Map<String, Object> describe(Dof dof) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("kind", DofNames.kind(dof));
        fields.put("vertices", dof.vertices());
        fields.put("index", dof.index());
        fields.put("meaning", DofNames.meaning(dof, method, cell.dimension()));
        return fields;
    }

    private List<String> labels(LocalMatrix.Axis axis) {
        return switch (axis) {
            case DOFS ->
                IntStream.rangeClosed(1, dofs.size()).mapToObj(String::valueOf).toList();
            case MONOMIALS -> DofNames.monomials(cell.dimension(), method.degree());
        };
    }

    /** A matrix in as many tables as it takes to keep the lines short. */
    private String blocks(LocalMatrix name) {
        int digits = precision.isPlainDouble()
                ? DOUBLE_DIGITS_SHOWN
                : precision.digitsAskedFor().orElse(outcome.arithmetic().digits());
        BigDecimal size = outcome.result().size(name).round(new MathContext(digits));
        int scale = digits - (size.precision() - size.scale());
        List<List<BigDecimal>> entries = outcome.result().get(name);
        List<String> rowLabels = labels(name.rows());
        List<String> columnLabels = labels(name.columns());
        int perTable = Math.max(1, LINE_WIDTH / (digits + 8));
        var tables = new ArrayList<String>();
        for (int start = 0; start < columnLabels.size(); start += perTable) {
            int end = Math.min(columnLabels.size(), start + perTable);
            var rows = new ArrayList<List<String>>();
            for (int i = 0; i < entries.size(); i++) {
                var row = new ArrayList<>(List.of(rowLabels.get(i)));
                entries.get(i)
                        .subList(start, end)
                        .forEach(entry -> row.add(Numbers.plain(entry.setScale(scale, RoundingMode.HALF_EVEN))));
                rows.add(row);
            }
            var headers = new ArrayList<>(List.of(""));
            headers.addAll(columnLabels.subList(start, end));
            tables.add(new Table("", headers, rows).text());
        }
        return String.join("\n", tables);
    }

    private static List<String> texts(List<Rational> point) {
        return point.stream().map(Rational::toString).toList();
    }
}
