package org.fairflow.cli.internal.importer.graph;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.MissingResourceException;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.XmlInput;

/** Parses XML without validating it, and without reading a DTD or any entity that one declares. */
final class XmlParser {
    private XmlParser() {}

    static Element parse(String file, String text) {
        // Blanks before the declaration are not XML. Moved behind it, they leave the lines their numbers.
        String bare = text.stripLeading();
        int declared = bare.startsWith("<?xml") && bare.contains("?>") ? bare.indexOf("?>") + 2 : 0;
        String blanks = text.substring(0, text.length() - bare.length()).replaceAll("[^\r\n]", "");
        String xml = blanks.isEmpty() ? bare : bare.substring(0, declared) + blanks + bare.substring(declared);
        Element document = Element.document(file);
        Deque<Element> open = new ArrayDeque<>();
        open.push(document);
        try {
            XMLStreamReader reader = XmlInput.factory().createXMLStreamReader(new StringReader(xml));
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
