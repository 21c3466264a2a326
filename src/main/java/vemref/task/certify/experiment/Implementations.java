package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vemref.files.SourceFile;
import vemref.mesh.Mesh;
import vemref.mesh.io.json.JsonReader;
import vemref.option.Backend;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.known.ReferenceData;
import vemref.task.study.Lists;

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
        boolean isExtended() {
            return digits == EXTENDED;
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
        var smallest =
                problems.stream().filter(row -> String.join(" ", row).matches("voronoi12.json -k 1 (?!--space).*"));
        var rows = new ArrayList<>(run.map("both back ends", problems, problem -> row(run, problem, Choices.NONE)));
        Choices extended = Choices.of(Option.PRECISION, EXTENDED);
        rows.addAll(run.map("both back ends", smallest.toList(), problem -> row(run, problem, extended)));
        return new Implementations(rows);
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (List<Row> group : Lists.groups(rows, Row::digits)) {
            claims.add(claim("secondImplementation", group, Row::matchesReference, Row::reference));
            claims.add(claim("backEnds", group, Row::backEndsAgree, Row::library));
        }
        return claims;
    }

    private static Claim claim(String key, List<Row> group, Predicate<Row> agrees, ToDoubleFunction<Row> distance) {
        Row worst = Collections.max(group, Comparator.comparingDouble(distance));
        String arithmetic = worst.isExtended() ? "at 50 digits" : "in double";
        String largest = Numbers.scientific(distance.applyAsDouble(worst), 2);
        return Claim.ofAll(key, group, agrees, arithmetic, largest, worst.mesh, worst.arguments);
    }

    /** The columns of a problem are its mesh, the arguments of {@code eigen} and the eigenvalues. */
    private static Row row(CertificationRun run, List<String> problem, Choices precision) {
        String file = "golden/" + problem.get(0);
        byte[] json = ReferenceData.text(file).getBytes(StandardCharsets.UTF_8);
        Mesh mesh = JsonReader.parse(new SourceFile(Path.of(file), json)).build();
        List<BigDecimal> expected =
                Stream.of(problem.get(2).split(" ", -1)).map(BigDecimal::new).toList();
        Settings given = Settings.parse(problem.get(1).replace("'", "").replaceFirst("--count \\d+", ""));
        Settings settings = run.settings(given.with(precision));
        var task = new Eigenproblem(settings.problem(mesh), expected.size());
        List<BigDecimal> tuned = settings.precision().run(task).result().values();
        Precision library = settings.with(Option.BACKEND, Backend.LIBRARY).precision();
        double apart = distance(tuned, library.run(task).result().values());
        int digits = precision.get(Option.PRECISION).orElse(16);
        return new Row(problem.get(0), problem.get(1), digits, distance(tuned, expected), apart);
    }

    /** A zero must be met exactly, and a list that is too short is infinitely far. */
    static double distance(List<BigDecimal> values, List<BigDecimal> others) {
        double largest = values.size() == others.size() ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(values.size(), others.size()); i++) {
            double difference = values.get(i).subtract(others.get(i)).abs().doubleValue();
            double size = others.get(i).abs().doubleValue();
            largest = Math.max(largest, difference == 0 ? 0 : difference / size);
        }
        return largest;
    }

    String agreeing() {
        return Claim.share(rows, Row::matchesReference);
    }

    /** The distances in double from the library back end, and those from the second implementation, each ascending. */
    List<List<Double>> distances() {
        List<Row> plain = Lists.filter(rows, row -> !row.isExtended());
        return Stream.<Function<Row, Double>>of(Row::library, Row::reference)
                .map(distance -> plain.stream().map(distance).sorted().toList())
                .toList();
    }
}
