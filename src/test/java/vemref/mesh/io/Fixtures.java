package vemref.mesh.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.files.InputBytes;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.CompanionFiles;

/**
 * Two small meshes in every format: the plate [0, 2] × [0, 1] as a quadrilateral and two triangles, and the house, a
 * cube under a pyramid. Gmsh, VTK and SciPy wrote the binary files, except those that no program at hand writes (binary
 * OFF, OVMB, big-endian Gmsh), which follow the formats' specifications.
 */
final class Fixtures {
    static final Path FOLDER = Path.of("src/test/resources/vemref/mesh/io");

    static final List<String> PLATE = List.of("0 0, 0 1, 0.75 1, 1.25 0", "0.75 1, 1.25 0, 2 1", "1.25 0, 2 0, 2 1");
    static final List<String> HOUSE = List.of(
            "0 0 0, 0 0 1, 0 1 0, 0 1 1, 1 0 0, 1 0 1, 1 1 0, 1 1 1", "0 0 1, 0 1 1, 0.5 0.5 1.75, 1 0 1, 1 1 1");

    private Fixtures() {}

    static List<String> all() {
        return Stream.of("plate", "house")
                .flatMap(mesh ->
                        CompanionFiles.names(FOLDER.resolve(mesh)).stream().map(name -> mesh + "/" + name))
                .toList();
    }

    static List<String> cellsOf(String fixture) {
        return fixture.startsWith("plate") ? PLATE : HOUSE;
    }

    static Mesh read(String fixture) {
        return MeshFiles.read(FOLDER.resolve(fixture));
    }

    static byte[] bytes(String fixture) {
        return InputBytes.read(FOLDER.resolve(fixture));
    }

    static String text(String fixture) {
        return new String(bytes(fixture), StandardCharsets.ISO_8859_1);
    }

    /** Saves other content under a fixture's name, with the files that belong to it beside it. */
    static Path replace(String fixture, byte[] content, Path folder) {
        Path original = FOLDER.resolve(fixture);
        String companions = fixture.endsWith(".csv") ? ".*csv" : fixture.matches(".*(ele|node)") ? ".*(ele|node)" : "";
        Path place = folder.resolve(original.getParent().getFileName());
        for (String name : CompanionFiles.names(original.getParent())) {
            if (name.matches(companions)) {
                save(place.resolve(name), InputBytes.read(original.resolveSibling(name)));
            }
        }
        return save(folder.resolve(fixture), content);
    }

    static Path save(Path file, String text) {
        return save(file, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    static Path save(Path file, byte[] content) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each cell as its exact corners, whatever the numbering. */
    static List<String> cells(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> corners(mesh, mesh.cellVertices().list(cell)))
                .sorted()
                .toList();
    }

    /** The facets of a tag, each as its exact corners. */
    static List<String> tagged(Mesh mesh, String tag) {
        return Arrays.stream(mesh.boundaryTags().get(tag))
                .mapToObj(facet -> corners(mesh, mesh.facetVertices().list(facet)))
                .toList();
    }

    private static String corners(Mesh mesh, int[] vertices) {
        return Arrays.stream(vertices)
                .mapToObj(vertex -> IntStream.range(0, mesh.dimension())
                        .mapToObj(axis -> mesh.coordinate(vertex, axis).toString())
                        .collect(Collectors.joining(" ")))
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
