package io.flowpack.io.internal.decode;

import com.google.common.base.CharMatcher;
import io.flowpack.io.InputException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML into a {@link Tree}, ignoring namespaces. It never resolves an entity or a DTD. */
public final class Xml {
  private Xml() {}

  /** Takes an element as soon as it is complete. */
  @FunctionalInterface
  public interface Handler {
    void take(Tree element) throws InputException;
  }

  public static Tree parse(Text text) throws InputException {
    return parse(text, "", element -> {});
  }

  /** Hands over the elements called {@code streamed}, and leaves them out of the tree. */
  public static Tree parse(Text text, String streamed, Handler handler) throws InputException {
    Place place = text.place();
    String content = text.content().stripLeading();
    int skippedLines =
        CharMatcher.is('\n')
            .countIn(text.content().substring(0, text.content().length() - content.length()));
    Deque<Tree> open = new ArrayDeque<>(List.of(new Tree("", 0, Map.of())));
    try {
      XMLStreamReader xml =
          factory().createXMLStreamReader(new StringReader(withoutDoctype(place, content)));
      StringBuilder characters = new StringBuilder();
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          keepText(open.element(), characters);
          open.push(element(xml, skippedLines));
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
        }
      }
    } catch (XMLStreamException | MissingResourceException malformed) {
      int line =
          malformed instanceof XMLStreamException located && located.getLocation() != null
              ? located.getLocation().getLineNumber() + skippedLines
              : 0;
      throw place.error(
          line,
          "this is not well-formed XML: "
              + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", ""));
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

  /** A bare DOCTYPE is harmless and is blanked; one with declarations of its own is refused. */
  private static String withoutDoctype(Place place, String content) throws InputException {
    Matcher doctype = Pattern.compile("<!DOCTYPE[^>\\[]*+([>\\[])").matcher(content);
    if (!doctype.find()) {
      return content;
    }
    if (doctype.group(1).equals("[")) {
      throw place.error(
          1 + CharMatcher.is('\n').countIn(content.substring(0, doctype.start())),
          "a DOCTYPE that declares entities is not allowed");
    }
    return doctype.replaceFirst(CharMatcher.is('\n').retainFrom(doctype.group()));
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

  private static Tree element(XMLStreamReader xml, int skippedLines) {
    Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>(4);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(withoutPrefix(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
    }
    return new Tree(
        withoutPrefix(xml.getLocalName()),
        xml.getLocation().getLineNumber() + skippedLines,
        attributes);
  }

  private static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }
}
