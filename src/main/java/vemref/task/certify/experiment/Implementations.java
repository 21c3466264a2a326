package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.files.SourceFile;
import vemref.mesh.Mesh;
import vemref.mesh.io.json.JsonReader;
import vemref.option.Backend;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.View;
import vemref.task.known.ReferenceData;

/**
 * The discrete eigenvalues of small problems, on both back ends and from a second implementation of the method. Unlike
 * the orders, these digits distinguish the method from a slightly different one that converges as fast.
 */
public record Implementations(List<Row> rows) implements Experiment {
    /** The local matrices of these problems lose up to five digits, and two more with monomials. */
    private static final int LOSS = 7;

    /** The reference values have 32 digits. */
    private static final int RECORDED = 30;

    private static final int EXTENDED = 50;

    /**
     * One problem at one precision. Distances are relative, and the largest among its eigenvalues.
     *
     * @param digits of the arithmetic; 16 for double
     * @param reference from the tuned back end to the second implementation
     * @param library from the tuned back end to the library back end
     */
    public record Row(String mesh, String arguments, int digits, double reference, double library) {
        public String command() {
            return "./vem eigen reference-data/golden/" + mesh + " " + arguments
                    + (digits == EXTENDED ? " --precision " + digits : "");
        }

        boolean matchesReference() {
            return reference <= Math.pow(10, -Math.min(digits - LOSS, RECORDED));
        }

        boolean backEndsAgree() {
            return library <= Math.pow(10, LOSS - digits);
        }
    }

    /** Every problem in double, and those with the fewest unknowns at 50 digits too. */
    public static Implementations run(CertificationRun run) {
        List<List<String>> problems = Stream.of("eigenvalues.tsv", "general.tsv", "literature.tsv")
                .flatMap(table -> ReferenceData.rows("golden/" + table).stream())
                .toList();
        List<List<String>> smallest = problems.stream()
                .filter(problem -> problem.get(0).equals("voronoi12.json")
                        && problem.get(1).matches("-k 1 (?!--space).*"))
                .toList();
        var rows = new ArrayList<>(run.map("both back ends", problems, problem -> row(run, problem, Choices.NONE)));
        rows.addAll(run.map(
                "both back ends", smallest, problem -> row(run, problem, Choices.of(Option.PRECISION, EXTENDED))));
        return new Implementations(rows);
    }

    /** The rows by the digits of their arithmetic. */
    private Map<Integer, List<Row>> byDigits() {
        return rows.stream().collect(Collectors.groupingBy(Row::digits, TreeMap::new, Collectors.toList()));
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        byDigits().forEach((digits, group) -> {
            String arithmetic = digits == EXTENDED ? " at 50 digits" : " in double";
            String second = "The eigenvalues are a second implementation's" + arithmetic;
            claims.add(Claim.ofAll("E7", second, group, Row::matchesReference, farthest(group, Row::reference)));
            String both = "The two back ends agree" + arithmetic;
            claims.add(Claim.ofAll("N5", both, group, Row::backEndsAgree, farthest(group, Row::library)));
        });
        return claims;
    }

    private static String farthest(List<Row> group, ToDoubleFunction<Row> distance) {
        Row worst = Collections.max(group, Comparator.comparingDouble(distance));
        return "problems agree. The largest relative distance is "
                + Numbers.scientific(distance.applyAsDouble(worst), 2) + ", on " + worst.mesh + " " + worst.arguments
                + ".";
    }

    /** The columns of a problem are its mesh, the arguments of {@code eigen} and the eigenvalues. */
    private static Row row(CertificationRun run, List<String> problem, Choices precision) {
        String file = "golden/" + problem.get(0);
        Mesh mesh = JsonReader.parse(new SourceFile(Path.of(file), ReferenceData.bytes(file)))
                .build();
        List<BigDecimal> expected =
                Stream.of(problem.get(2).split(" ", -1)).map(BigDecimal::new).toList();
        Settings settings =
                run.settings(Settings.parse(problem.get(1).replace("'", "").replaceFirst("--count \\d+", ""))
                        .with(precision));
        Function<Backend, List<BigDecimal>> values = backend -> settings.with(Option.BACKEND, backend)
                .precision()
                .run(new Eigenproblem(settings.problem(mesh), expected.size()))
                .result()
                .values();
        List<BigDecimal> tuned = values.apply(Backend.TUNED);
        return new Row(
                problem.get(0),
                problem.get(1),
                precision.get(Option.PRECISION).orElse(16),
                distance(tuned, expected),
                distance(tuned, values.apply(Backend.LIBRARY)));
    }

    /** A zero must be met exactly, and a list that is too short is infinitely far. */
    static double distance(List<BigDecimal> values, List<BigDecimal> others) {
        double largest = values.size() == others.size() ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(values.size(), others.size()); i++) {
            double difference = values.get(i).subtract(others.get(i)).abs().doubleValue();
            largest = Math.max(
                    largest,
                    difference == 0 ? 0 : difference / others.get(i).abs().doubleValue());
        }
        return largest;
    }

    @Override
    public void show(View view) {
        var plot = new Plot(Axis.linear("problems, by ascending distance"), Axis.log("relative distance")).large();
        draw(plot.series("library back end"), Row::library);
        draw(plot.series("second implementation"), Row::reference);
        Table table = Columns.of(rows)
                .add("mesh", Row::mesh)
                .add("options", Row::arguments)
                .add("digits", Row::digits)
                .add("second implementation", row -> Numbers.scientific(row.reference, 2))
                .add("library back end", row -> Numbers.scientific(row.library, 2))
                .table("The relative distance of the tuned back end from the others");
        view.put("loss", LOSS).put("agreeing", Claim.share(rows, Row::matchesReference));
        view.at("results")
                .largeFigure(plot.figure("How far the tuned back end in double is from the other two."))
                .commands(rows.stream().map(Row::command))
                .details("Every problem")
                .table(view.recorded(table));
    }

    private void draw(Curve curve, ToDoubleFunction<Row> distance) {
        double[] sorted = rows.stream()
                .filter(row -> row.digits != EXTENDED)
                .mapToDouble(distance)
                .sorted()
                .toArray();
        IntStream.range(0, sorted.length).forEach(i -> curve.point(i + 1, sorted[i]));
    }
}
