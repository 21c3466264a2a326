package vemref.task.prove;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;
import vemref.output.Columns;
import vemref.output.Latex;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.proof.Condition;
import vemref.proof.Edge;
import vemref.proof.Fraction;
import vemref.proof.Statement;
import vemref.proof.Triangle;
import vemref.proof.Triangulation;

/** The statement of a proof file in words. Every number in it is exact, but for bounds, which may be rounded outwards. */
record StatedTheorem(Statement statement, List<BigDecimal> lower, List<BigDecimal> upper) {
    private static final String OPENING = "Let $λ₁ ≤ λ₂ ≤ …$ be the eigenvalues of $−div(K∇u) + Vu = λρu$, repeated by"
            + " multiplicity, on the domain that lies to the left of the following boundary.";

    /** The hypotheses and the conclusion, as paragraphs. The table of bounds follows them. */
    List<String> paragraphs() {
        return marked().map(paragraph -> paragraph.replace("$", "")).toList();
    }

    /** The paragraphs, with each formula between dollar signs. */
    private Stream<String> marked() {
        Triangulation domain = statement.domain();
        var paragraphs = new ArrayList<>(List.of(OPENING));
        Function<Edge, String> condition = edge -> condition(domain.condition(edge));
        for (List<Edge> loop : outline(domain.triangles(), condition)) {
            Map<String, String> sides = new LinkedHashMap<>();
            for (int i = 0; i < loop.size(); i++) {
                String side = text(loop.get(i).from()) + " → "
                        + text(loop.get((i + 1) % loop.size()).from());
                sides.merge(condition.apply(loop.get(i)), side, (earlier, next) -> earlier + ", " + next);
            }
            sides.replaceAll((name, where) -> name + (sides.size() == 1 ? "" : " on " + where));
            paragraphs.add("The " + text(loop) + " has " + String.join("; and ", sides.values()) + ".");
        }
        Map<String, List<Triangle>> regions = domain.triangles().stream()
                .collect(Collectors.groupingBy(StatedTheorem::coefficients, LinkedHashMap::new, Collectors.toList()));
        regions.forEach((coefficients, triangles) -> {
            String where = outline(triangles, edge -> "").stream()
                    .map(StatedTheorem::text)
                    .collect(Collectors.joining(" and the ", "in the region whose boundary is the ", ""));
            paragraphs.add("Let " + coefficients + " " + (regions.size() == 1 ? "everywhere" : where) + ".");
        });
        String slack =
                " They still do if each coordinate of each vertex is moved by up to $" + text(statement.slack()) + "$.";
        paragraphs.add("Then the eigenvalues lie within the following bounds."
                + (statement.slack().p().signum() == 0 ? "" : slack));
        return paragraphs.stream();
    }

    Table bounds() {
        return Columns.indexed(lower.size())
                .add("n", i -> i + 1)
                .add("lower bound", i -> Numbers.plain(lower.get(i)))
                .add("upper bound", i -> Numbers.plain(upper.get(i)))
                .table("");
    }

    String text() {
        return String.join("\n", paragraphs()) + "\n\n" + bounds().text();
    }

    /** A theorem for a document that defines the environment {@code theorem}. */
    String latex() {
        String words = marked().map(StatedTheorem::typeset).collect(Collectors.joining("\n"));
        return "\\begin{theorem}\n" + words + "\n\\end{theorem}\n" + bounds().latex();
    }

    /** Escapes a marked paragraph, and keeps each of its formulas in one piece. */
    private static String typeset(String paragraph) {
        String[] parts = paragraph.split("\\$", -1);
        for (int i = 0; i < parts.length; i++) {
            String escaped = Latex.escape(parts[i]);
            parts[i] = i % 2 == 0
                    ? escaped
                    : escaped.replaceAll("[$ ]+", " ").strip().replace("div", "\\mathrm{div}");
        }
        return String.join("$", parts);
    }

    /** A warning if two triangles overlap. That happens whenever the boundary crosses itself, but not along a slit. */
    Optional<String> overlap() {
        var index = new STRtree();
        List<List<ExactVector>> triangles = statement.domain().triangles().stream()
                .map(t -> t.vertices().stream().map(StatedTheorem::point).toList())
                .toList();
        IntStream.range(0, triangles.size()).forEach(i -> index.insert(box(triangles.get(i)), i));
        for (int i = 0; i < triangles.size(); i++) {
            List<ExactVector> first = triangles.get(i);
            for (Object found : index.query(box(first))) {
                List<ExactVector> second = triangles.get((Integer) found);
                if ((Integer) found > i && !separates(first, second) && !separates(second, first)) {
                    return Optional.of(
                            "The boundary crosses or overlaps itself, so that the triangles " + first + " and " + second
                                    + " cover the same points. The theorem is about a surface with several sheets, and about no plane domain.");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a side of the first triangle has all of the second on its right or on its line. */
    private static boolean separates(List<ExactVector> first, List<ExactVector> second) {
        return IntStream.range(0, 3)
                .anyMatch(s -> second.stream()
                        .allMatch(p ->
                                first.get(s).turn(first.get((s + 1) % 3), p).signum() <= 0));
    }

    /** Rounding is monotone, so the boxes of two overlapping triangles meet. */
    private static Envelope box(List<ExactVector> triangle) {
        var box = new Envelope();
        triangle.forEach(p -> box.expandToInclude(Math.atan(p.x().doubleValue()), Math.atan(p.y().doubleValue())));
        return box;
    }

    /** The closed loops around some triangles. Each keeps the edges that start at a corner or at a change of the label. */
    private static List<List<Edge>> outline(List<Triangle> triangles, Function<Edge, String> label) {
        Set<Edge> sides = new LinkedHashSet<>();
        triangles.forEach(triangle -> sides.addAll(triangle.sides()));
        Map<Integer, Deque<Edge>> leaving = new TreeMap<>();
        Function<Edge.Vertex, Deque<Edge>> from =
                vertex -> leaving.computeIfAbsent(vertex.number(), unused -> new ArrayDeque<>());
        sides.stream()
                .filter(edge -> !sides.contains(edge.reversed()))
                .forEach(edge -> from.apply(edge.from()).add(edge));
        var loops = new ArrayList<List<Edge>>();
        for (Deque<Edge> start : List.copyOf(leaving.values())) {
            var loop = new ArrayList<Edge>();
            for (Edge edge = start.poll();
                    edge != null;
                    edge = from.apply(edge.to()).poll()) {
                loop.add(edge);
            }
            loops.add(IntStream.range(0, loop.size())
                    .filter(i -> isCorner(loop.get((i + loop.size() - 1) % loop.size()), loop.get(i), label))
                    .mapToObj(loop::get)
                    .toList());
        }
        return loops.stream().filter(loop -> !loop.isEmpty()).toList();
    }

    private static boolean isCorner(Edge before, Edge after, Function<Edge, String> label) {
        boolean straight = ProofDomain.isStraight(point(before.from()), point(after.from()), point(after.to()));
        return !straight || !label.apply(before).equals(label.apply(after));
    }

    private static String condition(Condition condition) {
        return switch (condition.kind()) {
            case "dirichlet" -> "the Dirichlet condition $u = 0$";
            case "robin" -> "the Robin condition $K∇u·n + αu = 0$ for $α = " + text(condition.alpha()) + "$";
            case "steklov" -> "the Steklov condition $K∇u·n = λu$";
            default -> "the Neumann condition $K∇u·n = 0$";
        };
    }

    private static String coefficients(Triangle t) {
        boolean scalar = t.k12().p().signum() == 0 && t.k11().equals(t.k22());
        String tensor = "[" + text(t.k11()) + ", " + text(t.k12()) + "; " + text(t.k12()) + ", " + text(t.k22()) + "]";
        return "$K = %s$, $V = %s$ and $ρ = %s$".formatted(scalar ? text(t.k11()) : tensor, text(t.V()), text(t.rho()));
    }

    private static String text(List<Edge> loop) {
        String name = loop.size() == 2 ? "slit " : "polygon ";
        return name + loop.stream().map(edge -> text(edge.from())).collect(Collectors.joining(" "));
    }

    private static String text(Edge.Vertex vertex) {
        return "$(" + text(vertex.x()) + ", " + text(vertex.y()) + ")$";
    }

    private static String text(Fraction x) {
        return Rational.of(x.p(), x.q()).toString();
    }

    private static ExactVector point(Edge.Vertex vertex) {
        return new ExactVector(
                Rational.of(vertex.x().p(), vertex.x().q()),
                Rational.of(vertex.y().p(), vertex.y().q()));
    }
}
