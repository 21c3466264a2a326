package vemref.mesh.io.vtk;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.Cursor;

/** An element of an XML document, with the line in which its content starts. No DTD or entity is ever resolved. */
record XmlElement(
        String name, Map<String, String> attributes, StringBuilder text, List<XmlElement> children, int line) {
    /** An element without a name, whose only child is the document's root. */
    static XmlElement parse(String document) {
        if (document.contains("<!DOCTYPE")) {
            throw new InputException(
                    "The file has a DOCTYPE. VTK files do not have one, and for safety such a file is not read.");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Since JDK 24 the defaults refuse 100,000 characters written as &amp; or the like, and nesting before we do.
        // Without a DTD no entity can grow, and the file's size is limited already.
        for (String limit : List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
            factory.setProperty("jdk.xml." + limit, 0);
        }
        try {
            // The text is decoded already, and VTK itself allows blanks before the declaration.
            var in = factory.createXMLStreamReader(new StringReader(document.replaceFirst("<\\?xml[^>\n]*>", "")));
            return new XmlElement("", 1).filled(in, 1);
        } catch (XMLStreamException e) {
            String where =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            // The parser's own words depend on the locale.
            throw new InputException(where + "the XML is not well-formed here. Is the file truncated?", e);
        }
    }

    private XmlElement(String name, int line) {
        this(name, new HashMap<>(), new StringBuilder(), new ArrayList<>(), line);
    }

    /** Reads the text and the children, up to the end of this element. */
    private XmlElement filled(XMLStreamReader in, int depth) throws XMLStreamException {
        while (in.hasNext() && in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                Limits.require("The nesting of XML elements", depth, 0, Limits.NESTING);
                var child = new XmlElement(in.getLocalName(), in.getLocation().getLineNumber());
                for (int i = 0; i < in.getAttributeCount(); i++) {
                    child.attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
                }
                children.add(child.filled(in, depth + 1));
            } else if (in.isCharacters() || in.getEventType() == XMLStreamConstants.CDATA) {
                text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
            }
        }
        return this;
    }

    /** An attribute's value, or the empty string. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "").strip();
    }

    /** An attribute that is a whole number, not negative. */
    long count(String key, long absent) {
        String value = attribute(key);
        if (!value.matches("\\d{0,18}")) {
            throw refusal(key + " is " + Cursor.quoted(value) + ", but must be a whole number.");
        }
        return value.isEmpty() ? absent : Long.parseLong(value);
    }

    /** The children whose names match the first pattern, or their children that match the second, and so on. */
    List<XmlElement> all(String... path) {
        Stream<XmlElement> found = Stream.of(this);
        for (String step : path) {
            found = found.flatMap(parent -> parent.children.stream()).filter(child -> child.name.matches(step));
        }
        return found.toList();
    }

    XmlElement first(String child) {
        return all(child).stream().findFirst().orElseThrow(() -> refusal("the element " + child + " is missing."));
    }

    /** The child that is VTK's data array of this name. */
    Optional<XmlElement> array(String arrayName) {
        return all("DataArray").stream()
                .filter(array -> array.attribute("Name").equalsIgnoreCase(arrayName))
                .findFirst();
    }

    Stream<XmlElement> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    InputException refusal(String fault) {
        return Cursor.refusal(line, fault);
    }
}
