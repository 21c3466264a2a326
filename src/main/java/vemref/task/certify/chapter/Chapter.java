package vemref.task.certify.chapter;

import java.util.List;
import java.util.Map;
import vemref.output.Section;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.order.OrderStudy;

/** The results of one experiment, in each form in which the report shows them. The report's Contents lists the chapters. */
public interface Chapter {
    /** What was checked. The verdict at the top of the report and the tests are made of these. */
    List<Claim> claims();

    /** Draws it under its heading. */
    void draw(Section section);

    /** Its data for results.json, beside its claims and its orders. */
    default Map<String, Object> fields() {
        return Map.of();
    }

    /** Its studies of orders, for results.json and the summary. */
    default List<OrderStudy.Result> orders() {
        return List.of();
    }

    /** Its figures for the summary, by file name. They must show no round-off, since the summary is committed. */
    default Map<String, Figure> highlights() {
        return Map.of();
    }
}
