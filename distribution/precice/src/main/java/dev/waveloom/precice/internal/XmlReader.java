package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Reads XML into tags. It opens no other file and expands no entity; prefixes such as {@code data:} are plain text. */
final class XmlReader extends DefaultHandler2 {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_TAGS = 10_000;

    private final Origin origin;
    private final XmlElement document;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private int tags;

    private XmlReader(Origin origin) {
        this.origin = origin;
        this.document = new XmlElement("document", Map.of(), origin);
        open.push(document);
    }

    /** The outermost tag. */
    static XmlElement read(String text, Origin origin) {
        XmlReader reader = new XmlReader(origin);
        try {
            // XML allows no blank line before its declaration, where pasting often leaves one.
            String tidy = text.replaceFirst("^(\\s++)(<\\?xml[^>]*+>)", "$2$1");
            reader.parser().parse(new InputSource(new StringReader(tidy)), reader);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException located ? located.getLineNumber() : 0;
            String hint = text.lines()
                            .skip(Math.max(0, line - 1))
                            .findFirst()
                            .orElse("")
                            .matches("(?s).*[“”‘’].*")
                    ? " The line has curly quotes; type straight ones."
                    : " Correct it, or name preCICE's configuration file.";
            throw new InvalidInputException(origin.at(line), "this is not well-formed XML: " + e.getMessage() + hint);
        }
        return reader.document.children().get(0);
    }

    private SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
        }
    }

    @Override
    public void setDocumentLocator(Locator newLocator) {
        locator = newLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        if (open.size() > MAX_DEPTH || ++tags > MAX_TAGS) {
            throw refusal("the limits are " + MAX_TAGS + " tags, nested " + MAX_DEPTH
                    + " deep; is this preCICE's configuration file?");
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (!attributes.getQName(i).startsWith("xmlns")) {
                values.put(attributes.getQName(i), attributes.getValue(i));
            }
        }
        XmlElement tag = new XmlElement(name, values, here());
        open.element().children().add(tag);
        open.push(tag);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.pop();
    }

    @Override
    public void internalEntityDecl(String name, String value) {
        skippedEntity(name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
        skippedEntity(name);
    }

    @Override
    public void skippedEntity(String name) {
        throw refusal("the entity '" + name + "' is not resolved, nor is any other; write its text in its place");
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(here(), message);
    }

    private Origin here() {
        return locator == null ? origin : origin.at(locator.getLineNumber());
    }
}
