package org.fairflow.cli.internal.importer.graph;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fairflow.core.InvalidInputException;

/** Parses XML without validating it, and without reading a DTD or any entity that one declares. */
public final class XmlParser {
    private XmlParser() {}

    public static Element parse(String file, String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        Element document = Element.document(file);
        Deque<Element> open = new ArrayDeque<>();
        open.push(document);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            while (reader.hasNext()) {
                switch (reader.next()) {
                    case XMLStreamConstants.START_ELEMENT -> open.push(start(open.element(), reader));
                    case XMLStreamConstants.END_ELEMENT -> open.pop();
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                        open.element().append(reader.getText());
                    default -> {}
                }
            }
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK's parser lacks the text of some of its own errors in a DTD, and throws the latter for those.
            String message = String.valueOf(e.getMessage());
            int line = e instanceof XMLStreamException x && x.getLocation() != null
                    ? x.getLocation().getLineNumber()
                    : 1;
            throw new InvalidInputException(file + ", line " + line + ": not readable as XML: "
                    + message.substring(message.indexOf('\n') + 1).replaceFirst("^Message: ", "")
                    + " Mend it there; entities declared in a DTD are never expanded.");
        }
        return document;
    }

    private static Element start(Element parent, XMLStreamReader reader) {
        int line = reader.getLocation().getLineNumber();
        Element element = parent.add(reader.getLocalName(), line);
        for (int a = 0; a < reader.getAttributeCount(); a++) {
            element.add(reader.getAttributeLocalName(a), line).append(reader.getAttributeValue(a));
        }
        return element;
    }
}
