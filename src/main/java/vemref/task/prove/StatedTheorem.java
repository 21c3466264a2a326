package vemref.task.prove;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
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
record StatedTheorem(Statement statement, List<Enclosure> bounds) {
    private static final String OPENING = "Let $λ₁ ≤ λ₂ ≤ …$ be the eigenvalues of $−div(K∇u) + Vu = λρu$, repeated by"
            + " multiplicity, on the domain that lies to the left of the following boundary.";

    static StatedTheorem of(Statement statement) {
        return new StatedTheorem(
                statement, statement.bounds().stream().map(Enclosure::of).toList());
    }

    List<BigDecimal> lower() {
        return bounds.stream().map(Enclosure::lower).toList();
    }

    List<BigDecimal> upper() {
        return bounds.stream().map(Enclosure::upper).toList();
    }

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
        String slack = " They still do if each coordinate of each vertex is moved by up to $" + value(statement.slack())
                + "$.";
        paragraphs.add("Then the eigenvalues lie within the following bounds."
                + (statement.slack().p().signum() == 0 ? "" : slack));
        return paragraphs.stream();
    }

    Table table() {
        return Columns.indexed(bounds.size())
                .add("n", i -> i + 1)
                .add("lower bound", i -> Numbers.plain(bounds.get(i).lower()))
                .add("upper bound", i -> Numbers.plain(bounds.get(i).upper()))
                .table("");
    }

    String text() {
        return String.join("\n", paragraphs()) + "\n\n" + table().text();
    }

    /** A theorem for a document that defines the environment {@code theorem}. */
    String latex() {
        String words = marked().map(StatedTheorem::typeset).collect(Collectors.joining("\n"));
        return "\\begin{theorem}\n" + words + "\n\\end{theorem}\n" + table().latex();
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
    List<String> warnings() {
        List<List<ExactVector>> triangles = statement.domain().triangles().stream()
                .map(t -> t.vertices().stream().map(StatedTheorem::point).toList())
                .toList();
        var tree = new BoxTree(
                triangles.size(),
                i -> Box.tightlyAround(triangles.get(i).stream().map(StatedTheorem::bounded)));
        for (int i = 0; i < triangles.size(); i++) {
            for (int j : tree.meeting(tree.box(i), i + 1)) {
                if (!separates(triangles.get(i), triangles.get(j)) && !separates(triangles.get(j), triangles.get(i))) {
                    return List.of("The boundary crosses or overlaps itself, so that the triangles " + triangles.get(i)
                            + " and " + triangles.get(j) + " cover the same points."
                            + " The theorem is about a surface with several sheets, and about no plane domain.");
                }
            }
        }
        return List.of();
    }

    /** Whether a side of the first triangle has all of the second on its right or on its line. */
    private static boolean separates(List<ExactVector> first, List<ExactVector> second) {
        return IntStream.range(0, 3)
                .anyMatch(s -> second.stream()
                        .allMatch(p ->
                                first.get(s).turn(first.get((s + 1) % 3), p).signum() <= 0));
    }

    /** A finite image of a point. The map is monotone, so the boxes around the images of two overlapping triangles meet. */
    private static Vector3 bounded(ExactVector p) {
        return new Vector3(Math.atan(p.x().doubleValue()), Math.atan(p.y().doubleValue()));
    }

    /** The closed loops around some triangles. Each keeps the edges that start at a corner or at a change of the label. */
    private static List<List<Edge>> outline(List<Triangle> triangles, Function<Edge, String> label) {
        Set<Edge> sides = new LinkedHashSet<>();
        triangles.forEach(triangle -> sides.addAll(triangle.sides()));
        Map<Edge.Vertex, Deque<Edge>> leaving = new TreeMap<>(Comparator.comparing(Edge.Vertex::number));
        Function<Edge.Vertex, Deque<Edge>> from =
                vertex -> leaving.computeIfAbsent(vertex, unused -> new ArrayDeque<>());
        sides.stream()
                .filter(edge -> !sides.contains(edge.reversed()))
                .forEach(edge -> from.apply(edge.from()).add(edge));
        var loops = new ArrayList<List<Edge>>();
        for (Deque<Edge> start : List.copyOf(leaving.values())) {
            UnaryOperator<Edge> next = edge -> from.apply(edge.to()).poll();
            List<Edge> loop =
                    Stream.iterate(start.poll(), Objects::nonNull, next).toList();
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
            case "robin" -> "the Robin condition $K∇u·n + αu = 0$ for $α = " + value(condition.alpha()) + "$";
            case "steklov" -> "the Steklov condition $K∇u·n = λu$";
            default -> "the Neumann condition $K∇u·n = 0$";
        };
    }

    private static String coefficients(Triangle t) {
        boolean scalar = t.k12().p().signum() == 0 && t.k11().equals(t.k22());
        String K = (scalar ? "%s" : "[%s, %s; %2$s, %s]").formatted(value(t.k11()), value(t.k12()), value(t.k22()));
        return "$K = %s$, $V = %s$ and $ρ = %s$".formatted(K, value(t.V()), value(t.rho()));
    }

    private static String text(List<Edge> loop) {
        String name = loop.size() == 2 ? "slit " : "polygon ";
        return name + loop.stream().map(edge -> text(edge.from())).collect(Collectors.joining(" "));
    }

    private static String text(Edge.Vertex vertex) {
        return "$(" + value(vertex.x()) + ", " + value(vertex.y()) + ")$";
    }

    private static Rational value(Fraction x) {
        return Rational.of(x.p(), x.q());
    }

    private static ExactVector point(Edge.Vertex vertex) {
        return new ExactVector(value(vertex.x()), value(vertex.y()));
    }
}
