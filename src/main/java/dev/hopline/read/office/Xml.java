package dev.hopline.read.office;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.util.XMLHelper;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;

/** A null-safe XML element. It matches by local name, so that Strict OOXML documents work too. */
@Internal
public record Xml(@Nullable Element element) {
  public static final Xml ABSENT = new Xml(null);

  /** Parses without fetching anything, and refuses a document type, which could define entities. */
  public static Xml parse(InputStream xml) throws IOException, SAXException {
    try (xml) {
      return new Xml(XMLHelper.newDocumentBuilder().parse(xml).getDocumentElement());
    }
  }

  public boolean exists() {
    return element != null;
  }

  public String name() {
    return element == null ? "" : element.getLocalName();
  }

  public String text() {
    return element == null ? "" : element.getTextContent();
  }

  public List<Xml> children() {
    List<Xml> children = new ArrayList<>();
    forEachNode(text -> {}, children::add);
    return children;
  }

  public List<Xml> children(String name) {
    return children().stream().filter(child -> child.name().equals(name)).toList();
  }

  /** Goes through the text and the elements directly in this one. */
  void forEachNode(Consumer<String> onText, Consumer<Xml> onElement) {
    Threads.stopIfInterrupted();
    Node node = element == null ? null : element.getFirstChild();
    for (; node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        onElement.accept(new Xml(child));
      } else if (node instanceof Text text) {
        onText.accept(text.getData());
      }
    }
  }

  /** The elements of this name at any depth, but not those inside another of them. */
  public List<Xml> descendants(String name) {
    List<Xml> found = new ArrayList<>();
    for (Xml child : children()) {
      found.addAll(child.name().equals(name) ? List.of(child) : child.descendants(name));
    }
    return found;
  }

  /** The first element down this path of names. */
  public Xml at(String... path) {
    Xml found = this;
    for (String name : path) {
      found = found.children(name).stream().findFirst().orElse(ABSENT);
    }
    return found;
  }

  /** Empty if absent. */
  public String attribute(String name) {
    NamedNodeMap attributes = element == null ? null : element.getAttributes();
    for (int at = 0; attributes != null && at < attributes.getLength(); at++) {
      if (name.equals(attributes.item(at).getLocalName())) {
        return attributes.item(at).getNodeValue();
      }
    }
    return "";
  }

  public String value() {
    return attribute("val");
  }

  public int number(int fallback) {
    return value().matches("\\d{1,6}") ? Integer.parseInt(value()) : fallback;
  }

  /** Whether a switch such as {@code <w:vanish/>} is there and on. */
  public boolean isOn() {
    return exists() && !value().equals("0") && !value().equals("false");
  }
}
