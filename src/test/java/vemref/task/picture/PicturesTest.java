package vemref.task.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.task.picture.KnownFunctions.generated;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;
import vemref.Vem;
import vemref.output.Drawings;

@Checks("I2")
class PicturesTest {
    @Test
    void colourVariesInsideOneCellWithRedForPositiveAndYUpwards() throws IOException {
        String svg = picture("square:quad:1", p -> p[1] - 0.25);
        String address = Drawings.elements(svg, "image").get(0).getAttribute("href");
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(address.substring(address.indexOf(',') + 1))));
        var top = new Color(image.getRGB(0, 0));
        var bottom = new Color(image.getRGB(0, image.getHeight() - 1));
        assertThat(top.getRed()).isGreaterThan(2 * top.getBlue());
        assertThat(bottom.getBlue()).isGreaterThan(bottom.getRed());
        // The square is 336 units high, and the line lies three quarters of the way down.
        assertThat(Drawings.points(svg, "stroke-width", "1.4")).hasSize(2).allMatch(point -> point.y() == 252);
    }

    @Test
    void theBarSpansTheValuesEvenFarFromZero() {
        assertThat(Drawings.texts(picture("square:quad:2", p -> p[0] < 0.5 ? -2 : 3)))
                .containsExactly("−2", "3", "0");
        assertThat(Drawings.texts(picture("square:quad:2", p -> p[0] < 0.5 ? 1000.25 : 1000.5)))
                .containsExactly("1000.25", "1000.5");
        assertThat(Drawings.texts(picture("square:quad:2", p -> 1 + 1e-15 * p[0])))
                .containsExactly("0", "1");
        assertThat(Drawings.texts(picture("square:quad:2", p -> 0))).containsExactly("0", "0");
    }

    @Test
    void aSolidIsShownOnFourSlicesWithOneScale() {
        assertThat(Drawings.texts(picture("cube:hex:1", p -> p[2])))
                .containsExactly("z = 0.2", "z = 0.4", "z = 0.6", "z = 0.8", "0", "0.8");
    }

    @Test
    void regionsAndChosenCellsHaveTheirOwnFills() {
        String svg = MeshPicture.of(generated("checkerboard:quad:2"))
                .highlighting(List.of(3))
                .figure("<&>")
                .svg();
        assertThat(Drawings.elements(svg, "path").stream()
                        .map(path -> path.getAttribute("fill"))
                        .filter(fill -> !fill.isEmpty()))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void aCubeShowsThreeOfItsSidesInThreeShades() {
        String svg = MeshPicture.of(generated("cube:hex:2")).figure("").svg();
        List<String> fills = Drawings.elements(svg, "path").stream()
                .map(path -> path.getAttribute("fill"))
                .toList();
        assertThat(fills).hasSize(12);
        assertThat(fills.stream().distinct()).hasSize(3);
    }

    @Test
    void aLargeMeshBecomesABitmap() {
        String svg = MeshPicture.of(generated("square:quad:128")).figure("").svg();
        assertThat(Drawings.elements(svg, "image")).hasSize(1);
        assertThat(svg.length()).as("bytes for 33,024 edges").isLessThan(100_000);
    }

    /** The first Dirichlet mode has one sign, though at k = 1 its projection crosses zero along the boundary. */
    @Test
    void theGroundStateOnACoarseMeshHasNoNodalLine(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("mode.svg");
        Vem.on("square:voronoi:5").degree(1).eigen(1).write(file);
        assertThat(Drawings.texts(Files.readString(file)).subList(1, 3))
                .as("the ends of a bar with both signs")
                .doesNotContain("0");
        assertThat(Drawings.points(Files.readString(file), "stroke-width", "1.4"))
                .isEmpty();
    }

    private static String picture(String mesh, ToDoubleFunction<double[]> function) {
        return FunctionPictures.of(new KnownFunctions(generated(mesh), 2, List.of(function)), List.of("u"))
                .get(0)
                .svg();
    }
}
