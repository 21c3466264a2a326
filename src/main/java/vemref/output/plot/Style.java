package vemref.output.plot;

import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The look of the n-th series. Colour, marker and dashes all differ, so that it survives printing in grey. */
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
        "m4.4 0l-7 4v-8z"
    };

    String colour() {
        return COLOURS[index % COLOURS.length];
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
