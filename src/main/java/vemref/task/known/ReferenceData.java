package vemref.task.known;

import java.util.ArrayList;
import java.util.List;
import vemref.output.Templates;

/** The tables of {@code reference-data} that the jar carries. */
public final class ReferenceData {
    private ReferenceData() {}

    /** The rows of a tab-separated table, without its header. */
    public static List<List<String>> rows(String name) {
        return parse(text(name));
    }

    /** A whole file. */
    public static String text(String name) {
        return Templates.resource(ReferenceData.class, "/vemref/reference-data/" + name);
    }

    /** The rows of a tab-separated text, without its header. */
    public static List<List<String>> parse(String text) {
        var rows = new ArrayList<List<String>>();
        text.lines().skip(1).forEach(line -> rows.add(List.of(line.split("\t", -1))));
        return rows;
    }
}
