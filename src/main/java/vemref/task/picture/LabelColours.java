package vemref.task.picture;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.output.svg.Svg;

/**
 * Cells or facets in labelled parts, each with its colour.
 *
 * @param members the items with each label
 * @param labels in the order of the legend
 * @param palette is used again from its start if there are more parts
 */
record LabelColours(
        IntFunction<String> labelOf, Map<String, List<Integer>> members, List<String> labels, int[] palette) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final double ROW = 20;
    private static final double SWATCH = 14;

    static LabelColours of(IntStream items, IntFunction<String> labelOf, int[] palette) {
        Map<String, List<Integer>> members =
                new TreeMap<>(items.boxed().collect(Collectors.groupingBy(labelOf::apply)));
        var labels = members.keySet().stream().sorted(Comparator.comparing(LabelColours::sortKey));
        return new LabelColours(labelOf, members, labels.toList(), palette);
    }

    /** Each number stands after its length, so that 9 comes before 10. */
    private static String sortKey(String label) {
        return NUMBER.matcher(label)
                .replaceAll(number -> (char) ('0' + number.group().length()) + number.group());
    }

    int colourOf(int item) {
        return palette[labels.indexOf(labelOf.apply(item)) % palette.length];
    }

    String paint(String label) {
        return Palette.text(palette[labels.indexOf(label) % palette.length]);
    }

    /** Draws a row for each colour from the given height down, and returns the height below the last. */
    double drawLegend(Svg svg, double left, double top, double width) {
        double y = top;
        for (String label : labels.subList(0, Math.min(labels.size(), palette.length))) {
            Runnable swatch = () -> svg.add("rect", "width", SWATCH, "height", SWATCH, "fill", paint(label));
            svg.shifted(left, y, () -> svg.group(swatch, "stroke", Svg.INK, "stroke-width", 0.5));
            svg.text(left + ROW, y + SWATCH - 2, "start", Svg.fit(label, width - ROW));
            y += ROW;
        }
        if (labels.size() > palette.length) {
            String rest = "and " + (labels.size() - palette.length) + " more, in the same colours";
            svg.text(left, y + SWATCH - 2, "start", rest);
            y += ROW;
        }
        return y;
    }
}
