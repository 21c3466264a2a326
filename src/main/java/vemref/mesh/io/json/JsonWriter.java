package vemref.mesh.io.json;

import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;
import vemref.output.Json;

/** Writes the native format, with one vertex or cell on each line. It loses nothing. */
public record JsonWriter(Mesh mesh, Consumer<String> out) {
    private static final String OPENING = "{\n  \"version\": " + JsonReader.VERSION;

    /** A document with the names of the regions, the other groups and the tags alone; empty if there are none. */
    public static String groupsOf(Mesh mesh) {
        var text = new StringBuilder();
        new JsonWriter(mesh, text::append).groups();
        return text.indexOf(",") < 0 ? "" : OPENING + text;
    }

    /** Writes the whole mesh. */
    public void document() {
        out.accept(OPENING);
        field("vertices", "[]", IntStream.range(0, mesh.vertexCount()).mapToObj(this::vertex));
        field("cells", "[]", IntStream.range(0, mesh.cellCount()).mapToObj(this::cell));
        int[] regions = MeshLists.regions(mesh);
        if (Arrays.stream(regions).anyMatch(region -> region != 1)) {
            out.accept(",\n  \"regions\": " + Arrays.toString(regions));
        }
        groups();
    }

    private void groups() {
        field("regionNames", mesh.regionNames(), String::valueOf);
        field("cellGroups", mesh.groups().overlapping(), Arrays::toString);
        field("boundaryTags", mesh.boundaryTags(), this::facets);
        out.accept("\n}\n");
    }

    private <V> void field(String name, Map<String, V> map, Function<V, String> text) {
        if (!map.isEmpty()) {
            field(name, "{}", map.entrySet().stream().map(e -> Json.of(e.getKey()) + ": " + text.apply(e.getValue())));
        }
    }

    private void field(String name, String brackets, Stream<String> lines) {
        var rest = lines.iterator();
        out.accept(",\n  \"" + name + "\": " + brackets.charAt(0) + "\n    " + rest.next());
        rest.forEachRemaining(line -> out.accept(",\n    " + line));
        out.accept("\n  " + brackets.charAt(1));
    }

    private String vertex(int vertex) {
        var list = new StringJoiner(", ", "[", "]");
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            String exact = mesh.coordinate(vertex, axis).toString();
            list.add(exact.contains("/") ? "\"" + exact + "\"" : exact);
        }
        return list.toString();
    }

    private String cell(int cell) {
        return mesh.dimension() == 2
                ? Arrays.toString(mesh.cellVertices().list(cell))
                : Arrays.deepToString(MeshLists.outwardFaces(mesh, cell));
    }

    private String facets(int[] facets) {
        return Arrays.deepToString(
                IntStream.of(facets).mapToObj(mesh.facetVertices()::list).toArray());
    }
}
