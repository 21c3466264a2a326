package vemref.task.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemref.task.picture.KnownFunctions.generated;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.io.MeshFiles;
import vemref.output.Drawings;
import vemref.task.picture.KnownFunctions;

@Checks("I2")
class MeshOutputTest {
    @TempDir
    Path folder;

    @Test
    void squaresHaveTheRatiosOfASquare() {
        MeshOutput output = MeshOutput.of(generated("checkerboard:quad:1"), "board");
        assertThat(output.fields())
                .containsEntry("dimension", 2)
                .containsEntry("cells", 4)
                .containsEntry("measure", new BigDecimal(4))
                .containsEntry("h", 1.41421356237) // √2
                .containsEntry("gammaStar", 0.353553390593) // 1/(2√2)
                .containsEntry("gammaEdge", 0.707106781187) // 1/√2
                .containsEntry("regions", Map.of(1, 2, 2, 2));
        assertThat(output.text())
                .startsWith("board: 2D, cells 4, edges 12, vertices 9\n")
                .contains("0.353553");
        assertThat(output.warnings()).isEmpty();
    }

    @Test
    void aCellThatIsNotStarShapedIsNamedAndDrawnInOrange() throws IOException {
        MeshOutput output = MeshOutput.of(KnownFunctions.horseshoe(), "<u>");
        assertThat(output.fields()).containsEntry("gammaStar", 0.0).containsEntry("notStarShaped", List.of(0));
        assertThat(output.warnings()).singleElement().asString().contains("not star-shaped", "star-shaped: 0.");
        output.write(folder.resolve("u.SVG"));
        assertThat(Drawings.points(Files.readString(folder.resolve("u.SVG")), "fill", "#d55e00"))
                .isNotEmpty();
    }

    @Test
    void theExtensionChoosesTheFormat() {
        MeshOutput output = MeshOutput.of(generated("lshape:tri:1"), "l");
        output.write(folder.resolve("l.json"));
        assertThat(MeshFiles.read(folder.resolve("l.json")).cellCount()).isEqualTo(6);
        assertThatThrownBy(() -> output.write(folder.resolve("l.png")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".svg");
    }
}
