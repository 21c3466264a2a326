package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import vemref.Checks;
import vemref.base.InputException;
import vemref.files.InputBytes;
import vemref.files.MatFile;
import vemref.files.MatParser;
import vemref.files.MatValue;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.number.Rational;

@Checks("M4")
class MeshFileProperties {
    private static final List<String> WORDS = List.of(
            "",
            "0",
            "1",
            "-1",
            "7",
            "42",
            "0.5",
            "NaN",
            "1e4000",
            "1e-4000",
            "2147483647",
            "-2147483648",
            "4294967296",
            "99999999999999999999",
            "\n",
            "[",
            "\"",
            "<",
            "#",
            "\0");

    private Path folder;

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("vem");
    }

    @AfterProperty
    void removeFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** A generated mesh, moved and shrunk exactly, with regions, a region's name and a tag. */
    private static Mesh labelled(Mesh shape, Rational scale, String name) {
        var draft = new MeshDraft(shape.dimension());
        for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
            Rational[] point = new Rational[shape.dimension()];
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = shape.coordinate(vertex, axis).minus(Rational.ONE).times(scale);
            }
            draft.addVertex(point);
        }
        for (int cell = 0; cell < shape.cellCount(); cell++) {
            if (shape.dimension() == 2) {
                draft.addPolygon(shape.cellVertices().list(cell), cell % 3, 0);
            } else {
                draft.addPolyhedron(shape.topology().outwardFacets(cell), cell % 3, 0);
            }
        }
        for (int facet = 0; facet < shape.facetCount(); facet += 2) {
            draft.tagFacet(name, shape.facetVertices().list(facet));
        }
        draft.nameRegion(0, name);
        draft.groupCells("both ends", new int[] {0, shape.cellCount() - 1});
        return draft.build();
    }

    @Provide
    Arbitrary<Mesh> meshes() {
        return Combinators.combine(
                        Arbitraries.of(
                                "square:voronoi:3", "square:web:2", "lshape:graded:3", "cube:tet:1", "cube:prism:2"),
                        Arbitraries.longs(),
                        Arbitraries.of("1", "0.1", "1/3", "1e-50", "7e30"),
                        Arbitraries.strings().ofMinLength(1).ofMaxLength(8))
                .as((spec, seed, scale, name) ->
                        labelled(MeshSpec.parse(spec).generate(seed), Rational.parse(scale), name));
    }

    private Mesh writtenAndRead(Mesh mesh, String extension) {
        Path file = folder.resolve("mesh." + extension);
        MeshFiles.write(mesh, file);
        return MeshFiles.read(file);
    }

    @Property(tries = 15)
    void jsonLosesNothing(@ForAll("meshes") Mesh mesh) {
        Mesh back = writtenAndRead(mesh, "json");
        assertSame(mesh, back, Rational.ZERO);
        assertSameGroups(mesh, back);
        assertThat(back.cell(0)).isEqualTo(mesh.cell(0));
    }

    private static void assertSameGroups(Mesh mesh, Mesh back) {
        assertThat(MeshLists.regions(back)).isEqualTo(MeshLists.regions(mesh));
        assertThat(back.regionNames()).isEqualTo(mesh.regionNames());
        assertThat(back.groups().ofCells())
                .usingRecursiveComparison()
                .isEqualTo(mesh.groups().ofCells());
        assertThat(back.boundaryTags().keySet()).isEqualTo(mesh.boundaryTags().keySet());
        mesh.boundaryTags()
                .forEach((tag, facets) ->
                        assertThat(loops(back, back.boundaryTags().get(tag))).isEqualTo(loops(mesh, facets)));
    }

    private static Set<List<Integer>> loops(Mesh mesh, int[] facets) {
        return CellShape.vertexSets(
                Arrays.stream(facets).mapToObj(mesh.facetVertices()::list).toArray(int[][]::new));
    }

    /** Text rounds a fraction to 40 digits, and MAT rounds to the nearest double. */
    @Property(tries = 10)
    void otherFormatsLoseOnlyWhatTheyCannotHold(@ForAll("meshes") Mesh mesh) {
        Map<String, Rational> roundings =
                Map.of("vtu", Rational.parse("5e-40"), "mat", Rational.ONE.scalb(-53), "off", Rational.parse("5e-40"));
        roundings.forEach((extension, rounding) -> {
            if (!extension.equals("off")) {
                Mesh back = writtenAndRead(mesh, extension);
                assertSame(mesh, back, rounding);
                assertSameGroups(mesh, back);
            } else if (mesh.dimension() == 2) {
                assertSame(mesh, writtenAndRead(mesh, extension), rounding);
            }
        });
    }

    private static void assertSame(Mesh mesh, Mesh back, Rational rounding) {
        assertThat(List.of(back.dimension(), back.vertexCount(), back.cellCount(), back.facetCount()))
                .isEqualTo(List.of(mesh.dimension(), mesh.vertexCount(), mesh.cellCount(), mesh.facetCount()));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            assertThat(back.cellVertices().list(cell))
                    .isEqualTo(mesh.cellVertices().list(cell));
            assertThat(back.cell(cell).faces())
                    .containsExactlyInAnyOrderElementsOf(mesh.cell(cell).faces());
        }
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                Rational exact = mesh.coordinate(vertex, axis);
                assertThat(back.coordinate(vertex, axis).minus(exact).abs())
                        .isLessThanOrEqualTo(exact.abs().times(rounding));
            }
        }
    }

    @Example
    void matVariablesComeBack() {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        variables.put("K", MatValue.matrix(2, 3, (row, column) -> row + 0.1 * column));
        variables.put(
                "s", new MatValue.Struct(Map.of("notes", new MatValue.Cells(List.of(new MatValue.Text("λ ≈ 2π²"))))));
        variables.put("none", MatValue.Numbers.column());
        MatFile.write(folder.resolve("variables.mat"), variables);
        assertThat(MatParser.variables(InputBytes.read(folder.resolve("variables.mat"))))
                .usingRecursiveComparison()
                .isEqualTo(variables);
    }

    enum Harm {
        CUT,
        BYTE,
        DROP_LINE,
        REPEAT_LINE,
        WORD
    }

    /** One harm at a place; {@code value} chooses the new byte or word. */
    record Damage(Harm harm, int place, int value) {
        String applyTo(String text) {
            List<MatchResult> parts = Pattern.compile(
                            switch (harm) {
                                case CUT, BYTE -> "(?s).";
                                case DROP_LINE, REPEAT_LINE -> "[^\n]*\n";
                                case WORD -> "[-\\w.]+";
                            })
                    .matcher(text)
                    .results()
                    .toList();
            if (parts.isEmpty()) {
                return text;
            }
            MatchResult part = parts.get(place % parts.size());
            String before = text.substring(0, part.start());
            String after = text.substring(part.end());
            return switch (harm) {
                case CUT -> before;
                case BYTE -> before + (char) value + after;
                case DROP_LINE -> before + after;
                case REPEAT_LINE -> before + part.group().repeat(2) + after;
                case WORD -> before + WORDS.get(value % WORDS.size()) + after;
            };
        }
    }

    @Provide
    Arbitrary<String> fixtures() {
        return Arbitraries.of(Fixtures.all());
    }

    @Provide
    Arbitrary<List<Damage>> damages() {
        var uniform = RandomDistribution.uniform();
        return Combinators.combine(
                        Arbitraries.of(Harm.class),
                        Arbitraries.integers().between(0, 1 << 20).withDistribution(uniform),
                        Arbitraries.integers().between(0, 255).withDistribution(uniform))
                .as(Damage::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(2);
    }

    @Property(tries = 5000)
    @Tag("thorough")
    void manyMoreDamagedFiles(@ForAll("fixtures") String fixture, @ForAll("damages") List<Damage> damages) {
        aDamagedFileGivesAMeshOrACleanRefusal(fixture, damages);
    }

    @Property(tries = 600)
    void aDamagedFileGivesAMeshOrACleanRefusal(
            @ForAll("fixtures") String fixture, @ForAll("damages") List<Damage> damages) {
        String text = Fixtures.text(fixture);
        for (Damage damage : damages) {
            text = damage.applyTo(text);
        }
        Path file = Fixtures.replace(fixture, text.getBytes(StandardCharsets.ISO_8859_1), folder);
        try {
            assertThat(MeshFiles.read(file).cellCount()).isPositive();
            Statistics.collect("read");
        } catch (InputException e) {
            assertThat(e.getMessage()).contains(folder.toString()).doesNotContain("\n", "\0", "Exception");
            Statistics.collect("refused");
        }
        Statistics.coverage(coverage -> {
            coverage.check("read").percentage(share -> share > 3);
            coverage.check("refused").percentage(share -> share > 50);
        });
    }
}
