package vemref.task.certify.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.certify.Setup;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Study;

@Checks("C1")
class MirroredMeshTest {

    private static final int COPIES = 5;

    @ParameterizedTest
    @CsvSource({
        "square:voronoi:2, -k 3 --preset paper-text, 1, 2, 1",
        "square:web:1, -k 3 --boundary neumann, 0, 1, 0",
        "square:web:1, -k 4, 1, 3, 4"
    })
    void itHasTheEigenvaluesOfTheMirroredCopiesAssembled(String name, String options, int n, int m, int first) {
        Mesh tile = MeshSpec.parse(name).generate(1);
        Settings settings = Settings.parse(options).with(Setup.EXTENDED);
        Runs.Run assembled = new Runs()
                .lowest(
                        new MeshSource("copies", Optional.empty(), unused -> MirroredMesh.assembled(tile, COPIES)),
                        settings,
                        first + 2);
        MirroredMesh<?> tiling = MirroredMesh.of(tile, settings.method());
        List<BigDecimal> errors = Stream.of(new SquareMode(n, m), new SquareMode(m, n))
                .map(mode -> tiling.error(mode, COPIES))
                .sorted()
                .toList();
        List<KnownEigenvalue> exact = Study.known("square", settings, first + 2);
        for (int i = 0; i < errors.size(); i++) {
            assertThat(errors.get(i))
                    .isCloseTo(
                            ErrorSample.of(assembled, first + i, exact.get(first + i))
                                    .error(),
                            within(BigDecimal.valueOf(MirroredMesh.ROUND_OFF)));
        }
    }
}
