package vemref.output.plot;

import java.util.HexFormat;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The look of the n-th series. No two share a colour, and markers and dashes keep them apart in grey. */
record Style(int index) {
    /** The colour-blind-safe palette of Okabe and Ito, without the yellow, which is too faint on white. */
    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"};

    private static final String[] DASHES = {"none", "7 3", "2 2.5", "9 3 2 3", "13 4"};
    private static final String[] MARKERS = {
        "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
        "m-3.2-3.2h6.4v6.4h-6.4z",
        "m0-4.4l4 7h-8z",
        "m0-4.5l4 4.5l-4 4.5l-4-4.5z",
        "m0 4.4l4-7h-8z",
        "m4.4 0l-7 4v-8z",
        "m-4.4 0l7 4v-8z",
        "m-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z",
        "m-4-4h8l-8 8h8z",
        "m0-5l1.4 3.6l3.6 1.4l-3.6 1.4l-1.4 3.6l-1.4-3.6l-3.6-1.4l3.6-1.4z",
        "m-4-4v8l8-8v8z"
    };

    /** Beyond the palette, hues a golden angle apart, in two shades. */
    String colour() {
        if (index < COLOURS.length) {
            return COLOURS[index];
        }
        var colour = new StringBuilder("#");
        for (int channel = 0; channel < 3; channel++) {
            double level = 1.2 + StrictMath.cos(2.39996 * index + 2 * Math.PI * channel / 3);
            colour.append(HexFormat.of().toHexDigits((byte) Math.round(level * (index % 2 == 0 ? 60 : 90))));
        }
        return colour.toString();
    }

    void line(Svg svg, PathData path) {
        String dashes = DASHES[index % DASHES.length];
        svg.add("path", "d", path, "fill", "none", "stroke", colour(), "stroke-width", 1.6, "stroke-dasharray", dashes);
    }

    void marker(Svg svg, double x, double y, boolean hollow) {
        String outline = new PathData().moveTo(x, y) + MARKERS[index % MARKERS.length];
        svg.add("path", "d", outline, "fill", hollow ? "#fff" : colour(), "stroke", colour(), "stroke-width", 1.3);
    }
}
