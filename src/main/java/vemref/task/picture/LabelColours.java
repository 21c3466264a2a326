package vemref.task.picture;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemref.output.svg.Svg;

/**
 * Cells or facets in labelled parts, each with its colour.
 *
 * @param labels in the order of the legend
 * @param palette is used again from its start if there are more parts
 */
record LabelColours(IntFunction<String> labelOf, List<String> labels, List<Integer> palette) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final double ROW = 20;
    private static final double SWATCH = 14;

    static LabelColours of(IntStream items, IntFunction<String> labelOf, List<Integer> palette) {
        List<String> labels = items.mapToObj(labelOf)
                .distinct()
                .sorted(Comparator.comparing(LabelColours::sortKey))
                .toList();
        return new LabelColours(labelOf, labels, palette);
    }

    /** Each number stands after its length, so that 9 comes before 10. */
    private static String sortKey(String label) {
        return NUMBER.matcher(label)
                .replaceAll(number -> (char) ('0' + number.group().length()) + number.group());
    }

    Colour colour(String label) {
        return new Colour(palette.get(labels.indexOf(label) % palette.size()));
    }

    /** Draws a row for each colour from the given height down, and returns the height below the last. */
    double drawLegend(Svg svg, double left, double top, double width) {
        double y = top;
        for (String label : labels.subList(0, Math.min(labels.size(), palette.size()))) {
            Runnable swatch = () -> svg.add("rect", "width", SWATCH, "height", SWATCH, "fill", colour(label));
            svg.shifted(left, y, () -> svg.group(swatch, "stroke", Svg.INK, "stroke-width", 0.5));
            svg.text(left + ROW, y + SWATCH - 2, "start", Svg.fit(label, width - ROW));
            y += ROW;
        }
        if (labels.size() > palette.size()) {
            String rest = "and " + (labels.size() - palette.size()) + " more, in the same colours";
            svg.text(left, y + SWATCH - 2, "start", rest);
            y += ROW;
        }
        return y;
    }
}
