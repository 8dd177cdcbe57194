package org.fairflow.engine.internal.text;

import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;

/** The one configuration of the JDK's XML parser. */
public final class XmlInput {
    private XmlInput() {}

    /** Returns a factory whose parsers read no DTD, and so no entity that one declares. */
    public static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // JDK 25 has low limits that count every &lt; too. With no DTD nothing can expand, so they are lifted.
        for (String limit : List.of(
                "maxGeneralEntitySizeLimit",
                "totalEntitySizeLimit",
                "entityExpansionLimit",
                "entityReplacementLimit")) {
            factory.setProperty("jdk.xml." + limit, "0");
        }
        factory.setProperty("jdk.xml.elementAttributeLimit", "10000");
        return factory;
    }
}
