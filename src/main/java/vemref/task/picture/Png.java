package vemref.task.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import vemref.output.svg.Svg;

/** A bitmap for embedding in a drawing. It sets pixels and nothing else, so it needs no display. */
record Png(String address) {
    /** The bitmap whose pixels, row by row, have the given places in a palette of at most 256 ARGB colours. */
    static Png of(int columns, int rows, int[] palette, IntUnaryOperator place) {
        var colours = new IndexColorModel(8, palette.length, palette, 0, true, -1, DataBuffer.TYPE_BYTE);
        var image = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_INDEXED, colours);
        int[] places = IntStream.range(0, columns * rows).map(place).toArray();
        image.getRaster().setSamples(0, 0, columns, rows, 0, places);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Png("data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    /** Stretches the bitmap over a rectangle at the origin. */
    void draw(Svg svg, double width, double height) {
        svg.add("image", "width", width, "height", height, "preserveAspectRatio", "none", "href", address);
    }
}
