package vemref.task.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Study;

@Checks("C1")
class MirroredMeshTest {
    private static final int COPIES = 5;

    @ParameterizedTest
    @CsvSource({"square:voronoi:2, -k 3 --preset paper-text, 1", "square:web:1, -k 3 --boundary neumann, 0"})
    void itHasTheEigenvaluesOfTheMirroredCopiesAssembled(String name, String options, int first) {
        Mesh tile = MeshSpec.parse(name).generate(1);
        Settings settings = Settings.parse(options + Setup.WIDE);
        Runs.Run assembled = new Runs().lowest(MeshSource.of("copies", copies(tile)), settings, 3);
        MirroredMesh<?> tiling = MirroredMesh.of(tile, settings.method());
        List<BigDecimal> errors = Stream.of(new SquareMode(first, first + 1), new SquareMode(first + 1, first))
                .map(mode -> tiling.error(mode, COPIES))
                .sorted()
                .toList();
        List<KnownEigenvalue> exact = Study.known("square", settings, 3);
        for (int i = 0; i < errors.size(); i++) {
            assertThat(errors.get(i))
                    .isCloseTo(
                            ErrorSample.of(assembled, first + i, exact.get(first + i))
                                    .error(),
                            within(BigDecimal.valueOf(MirroredMesh.ROUND_OFF)));
        }
    }

    private static MeshDraft copies(Mesh tile) {
        var draft = new MeshDraft(2);
        var numbers = new HashMap<List<Rational>, Integer>();
        for (int copy = 0; copy < COPIES * COPIES; copy++) {
            int column = copy % COPIES;
            int row = copy / COPIES;
            for (int cell = 0; cell < tile.cellCount(); cell++) {
                int[] loop = Arrays.stream(tile.cellVertices().list(cell))
                        .mapToObj(vertex -> List.of(
                                place(tile.coordinate(vertex, 0), column), place(tile.coordinate(vertex, 1), row)))
                        .mapToInt(
                                point -> numbers.computeIfAbsent(point, key -> draft.addVertex(key.get(0), key.get(1))))
                        .toArray();
                draft.addPolygon(loop, 1, 0);
            }
        }
        return draft;
    }

    private static Rational place(Rational coordinate, int copy) {
        Rational mirrored = copy % 2 == 0 ? coordinate : Rational.ONE.minus(coordinate);
        return mirrored.plus(Rational.of(copy)).dividedBy(Rational.of(COPIES));
    }
}
