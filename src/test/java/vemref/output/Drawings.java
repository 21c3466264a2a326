package vemref.output;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads drawings back, with the JDK's XML parser. */
public final class Drawings {
    private static final Pattern STEP = Pattern.compile("([Mml])(-?[\\d.]+) ?(-?[\\d.]+)|z");

    private Drawings() {}

    /** A point of a drawing. */
    public record Place(double x, double y) {}

    /** The elements with this tag. It fails if the drawing is not well-formed XML. */
    public static List<Element> elements(String svg, String tag) {
        try {
            NodeList nodes = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(svg)))
                    .getElementsByTagName(tag);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> (Element) nodes.item(i))
                    .toList();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("Not XML: " + svg, e);
        }
    }

    /** What the drawing's labels say. */
    public static List<String> texts(String svg) {
        return elements(svg, "text").stream().map(Element::getTextContent).toList();
    }

    /** The points of the paths that have this attribute, as far as they consist of straight steps. */
    public static List<Place> points(String svg, String attribute, String value) {
        var points = new ArrayList<Place>();
        for (Element path : elements(svg, "path")) {
            var pen = new Place(0, 0);
            Place start = pen;
            Matcher step = STEP.matcher(path.getAttribute(attribute).equals(value) ? path.getAttribute("d") : "");
            while (step.find()) {
                if (step.group(1) == null) {
                    pen = start;
                    continue;
                }
                Place from = step.group(1).equals("M") ? new Place(0, 0) : pen;
                pen = new Place(
                        from.x() + Double.parseDouble(step.group(2)), from.y() + Double.parseDouble(step.group(3)));
                start = step.group(1).equals("l") ? start : pen;
                points.add(pen);
            }
        }
        return points;
    }
}
