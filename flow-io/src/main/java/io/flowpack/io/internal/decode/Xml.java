package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.stream.StreamSource;

/** Parses XML into a {@link Tree}, ignoring namespaces. It never resolves an entity or a DTD. */
public final class Xml {
  private Xml() {}

  /** Takes an element as soon as it is complete. */
  @FunctionalInterface
  interface Handler {
    void take(Tree element) throws InputException;
  }

  public static Tree parse(Text text) throws InputException {
    if (text.unsettled().isPresent()) {
      return parse(text.place(), text.unsettled().get(), "", element -> {});
    }
    // The declaration has nothing left to say, and is an error after a blank line.
    String content = text.content().replaceFirst("\\A(\\s*)<\\?xml\\s[^>\n]*\\?>", "$1");
    return parse(text.place(), new StreamSource(new StringReader(content)), "", element -> {});
  }

  /** Hands over the elements called {@code streamed}, and leaves them out of the tree. */
  static Tree parse(Place place, byte[] bytes, String streamed, Handler handler)
      throws InputException {
    return parse(place, new StreamSource(new ByteArrayInputStream(bytes)), streamed, handler);
  }

  private static Tree parse(Place place, StreamSource source, String streamed, Handler handler)
      throws InputException {
    Deque<Tree> open = new ArrayDeque<>(List.of(new Tree("", 0, Map.of())));
    String advice = "";
    try {
      XMLStreamReader xml = factory().createXMLStreamReader(source);
      StringBuilder characters = new StringBuilder();
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          keepText(open.element(), characters);
          open.push(element(xml));
          if (open.size() > Limits.MOST_DEPTH) {
            throw Tree.tooDeep(place, open.element().line);
          }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          Tree closed = open.pop();
          keepText(closed, characters);
          if (closed.name.equals(streamed)) {
            handler.take(closed);
          } else {
            open.element().children.add(closed);
          }
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          characters.append(xml.getText());
        } else if (event == XMLStreamConstants.DTD) {
          advice = " What a DOCTYPE declares is never resolved.";
        } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
          throw new XMLStreamException("An entity is not declared.", xml.getLocation());
        }
      }
    } catch (XMLStreamException | MissingResourceException malformed) {
      int line =
          malformed instanceof XMLStreamException located && located.getLocation() != null
              ? located.getLocation().getLineNumber()
              : 0;
      throw place.error(
          line,
          "this is not well-formed XML: "
              + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "")
              + advice);
    }
    return open.element().children.stream()
        .findFirst()
        .orElseThrow(() -> place.error(0, "has no content"));
  }

  /** An element's text is the first that is not blank, be it before its children or after. */
  private static void keepText(Tree element, StringBuilder characters) {
    if (element.text.isBlank()) {
      element.text = characters.toString();
    }
    characters.setLength(0);
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Only &amp; and its kind can occur, but newer JDKs count those against these limits.
    for (String limit :
        List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth")) {
      factory.setProperty("jdk.xml." + limit, 0);
    }
    return factory;
  }

  private static Tree element(XMLStreamReader xml) {
    Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>(4);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(withoutPrefix(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
    }
    return new Tree(
        withoutPrefix(xml.getLocalName()), xml.getLocation().getLineNumber(), attributes);
  }

  private static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }
}
