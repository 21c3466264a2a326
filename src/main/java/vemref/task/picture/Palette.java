package vemref.task.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import vemref.output.svg.Svg;

/** At most 256 colours as 0xAARRGGBB, and bitmaps in them. A bitmap sets pixels and nothing else, so it needs no display. */
record Palette(int... colours) {
    /** The opaque colour that lies a share of the way from one to another. */
    static int mix(int from, int to, double share) {
        int mixed = 0xff000000;
        for (int shift = 0; shift <= 16; shift += 8) {
            mixed |= (int) Math.round((1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff)) << shift;
        }
        return mixed;
    }

    /** A colour as SVG writes it. */
    static String text(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour).substring(2);
    }

    /** Stretches a bitmap over a rectangle at the origin. Its pixels, row by row, have the given places in the palette. */
    void draw(Svg svg, double width, double height, int columns, int[] places) {
        var model = new IndexColorModel(8, colours.length, colours, 0, true, -1, DataBuffer.TYPE_BYTE);
        var image = new BufferedImage(columns, places.length / columns, BufferedImage.TYPE_BYTE_INDEXED, model);
        image.getRaster().setSamples(0, 0, columns, image.getHeight(), 0, places);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String address = "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
        svg.add("image", "width", width, "height", height, "preserveAspectRatio", "none", "href", address);
    }
}
