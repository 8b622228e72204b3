package org.atx.dsl.build;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;

/**
 * The outcomes of some specs' tests, in the XML that CI servers know from JUnit. An undecided line
 * is an error there, since a skipped one would let the build pass.
 */
public final class JUnitXml {
  /** {@code element} is "failure" or "error". */
  private record Fault(String element, String type, String message, String detail) {}

  private record Case(String name, int line, Optional<Fault> fault) {}

  private record Suite(String file, List<Case> cases) {
    long count(String element) {
      return cases.stream()
          .flatMap(each -> each.fault.stream())
          .filter(fault -> fault.element.equals(element))
          .count();
    }
  }

  private final List<Suite> suites = new ArrayList<>();

  /** Adds the results of a file. */
  public void add(String file, List<ClaimResult> results) {
    suites.add(
        new Suite(
            file,
            results.stream()
                .map(
                    result ->
                        new Case(
                            result.range().text().replaceAll("\\s*\\R\\s*", " "),
                            result.range().line(),
                            result.problem().map(JUnitXml::fault)))
                .toList()));
  }

  private static Fault fault(Diagnostic problem) {
    return new Fault(
        problem.code() == Code.UNDECIDED ? "error" : "failure",
        problem.code().id(),
        problem.message(),
        problem.toString());
  }

  /** Adds a file whose tests could not run. */
  public void addBroken(String file, String reason) {
    Fault fault = new Fault("error", "broken", reason.lines().findFirst().orElse(""), reason);
    suites.add(new Suite(file, List.of(new Case("the spec can be run", 1, Optional.of(fault)))));
  }

  /** The document, which is to be stored as UTF-8. */
  public String text() {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      start(xml, "\n", "testsuites");
      for (Suite suite : suites) {
        write(suite, xml);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(Suite suite, XMLStreamWriter xml) throws XMLStreamException {
    start(
        xml,
        "\n  ",
        "testsuite",
        "name",
        suite.file,
        "tests",
        suite.cases.size(),
        "failures",
        suite.count("failure"),
        "errors",
        suite.count("error"),
        "skipped",
        0);
    for (Case each : suite.cases) {
      start(
          xml,
          "\n    ",
          "testcase",
          "classname",
          suite.file,
          "name",
          each.name,
          "file",
          suite.file,
          "line",
          each.line);
      if (each.fault.isPresent()) {
        Fault fault = each.fault.get();
        start(xml, "", fault.element, "type", fault.type, "message", fault.message);
        xml.writeCharacters(allowed(fault.detail));
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeCharacters("\n  ");
    xml.writeEndElement();
  }

  private static void start(
      XMLStreamWriter xml, String indent, String element, Object... attributes)
      throws XMLStreamException {
    xml.writeCharacters(indent);
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), allowed(attributes[i + 1].toString()));
    }
  }

  /** XML 1.0 has no way to write most control characters, so they are spelled as in a spec. */
  private static String allowed(String text) {
    StringBuilder spelled = new StringBuilder();
    for (int letter : text.codePoints().toArray()) {
      boolean refused =
          (letter < ' ' && letter != '\n' && letter != '\t')
              || letter == 0xFFFE
              || letter == 0xFFFF
              || Character.getType(letter) == Character.SURROGATE;
      spelled.append(refused ? "\\u{%X}".formatted(letter) : Character.toString(letter));
    }
    return spelled.toString();
  }
}
