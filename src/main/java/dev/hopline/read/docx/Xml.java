package dev.hopline.read.docx;

import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** An element that may be absent, read by local names so that Strict documents work too. */
record Xml(@Nullable Element element) {
  static final Xml ABSENT = new Xml(null);

  boolean exists() {
    return element != null;
  }

  String name() {
    return element == null ? "" : element.getLocalName();
  }

  String text() {
    return element == null ? "" : element.getTextContent();
  }

  List<Xml> children() {
    Threads.stopIfInterrupted();
    List<Xml> children = new ArrayList<>();
    Node node = element == null ? null : element.getFirstChild();
    for (; node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(new Xml(child));
      }
    }
    return children;
  }

  List<Xml> children(String name) {
    return children().stream().filter(child -> child.name().equals(name)).toList();
  }

  /** The first element down this path of names. */
  Xml at(String... path) {
    Xml found = this;
    for (String name : path) {
      found = found.children(name).stream().findFirst().orElse(ABSENT);
    }
    return found;
  }

  /** Empty if absent. */
  String attribute(String name) {
    NamedNodeMap attributes = element == null ? null : element.getAttributes();
    for (int at = 0; attributes != null && at < attributes.getLength(); at++) {
      if (name.equals(attributes.item(at).getLocalName())) {
        return attributes.item(at).getNodeValue();
      }
    }
    return "";
  }

  String value() {
    return attribute("val");
  }

  int number(int fallback) {
    return value().matches("\\d{1,6}") ? Integer.parseInt(value()) : fallback;
  }

  /** Whether a switch such as {@code <w:vanish/>} is there and on. */
  boolean isOn() {
    return exists() && !value().equals("0") && !value().equals("false");
  }
}
