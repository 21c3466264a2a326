package vemref.mesh.io.vtk;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
            return tree(factory.createXMLStreamReader(new StringReader(document.replaceFirst("<\\?xml[^>\n]*>", ""))));
        } catch (XMLStreamException e) {
            String where =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            // The parser's own words depend on the locale.
            throw new InputException(where + "the XML is not well-formed here. Is the file truncated?", e);
        }
    }

    private static XmlElement tree(XMLStreamReader in) throws XMLStreamException {
        Deque<XmlElement> open = new ArrayDeque<>();
        open.push(empty("", 1));
        while (in.hasNext()) {
            switch (in.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    Limits.require("The nesting of XML elements", open.size(), 0, Limits.NESTING);
                    var element = empty(in.getLocalName(), in.getLocation().getLineNumber());
                    for (int i = 0; i < in.getAttributeCount(); i++) {
                        element.attributes.put(
                                in.getAttributeLocalName(i),
                                in.getAttributeValue(i).strip());
                    }
                    open.element().children.add(element);
                    open.push(element);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.element().text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
                default -> {}
            }
        }
        return open.element();
    }

    private static XmlElement empty(String name, int line) {
        return new XmlElement(name, new HashMap<>(), new StringBuilder(), new ArrayList<>(), line);
    }

    /** An attribute's value, or the empty string. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** An attribute that is a whole number, not negative. */
    long count(String key, long absent) {
        String value = attribute(key);
        if (!value.matches("\\d{0,18}")) {
            throw refusal(key + " is " + Cursor.quoted(value) + ", but must be a whole number.");
        }
        return value.isEmpty() ? absent : Long.parseLong(value);
    }

    Stream<XmlElement> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName));
    }

    XmlElement first(String childName) {
        return all(childName).findFirst().orElseThrow(() -> refusal("the element " + childName + " is missing."));
    }

    Stream<XmlElement> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    InputException refusal(String fault) {
        return new InputException("line " + line + ": " + fault);
    }
}
