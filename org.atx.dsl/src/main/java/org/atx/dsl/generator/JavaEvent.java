package org.atx.dsl.generator;

import java.util.List;
import java.util.stream.Collectors;
import org.atx.core.term.EventType;
import org.atx.core.term.Type;

/**
 * An event type as generated code has it.
 *
 * @param record the name of its record
 * @param method the name of the methods that take it
 */
record JavaEvent(EventType type, String record, String method, List<Field> fields, String doc) {
  record Field(String name, Type type) {
    String javaType() {
      return switch (type) {
        case INT -> "long";
        case DECIMAL -> "BigDecimal";
        case BOOL -> "boolean";
        case TIME -> "Instant";
        case STRING, CODE_POINT -> "String";
      };
    }

    String boxed() {
      return type == Type.INT ? "Long" : type == Type.BOOL ? "Boolean" : javaType();
    }
  }

  static JavaEvent of(EventType type, String doc, Names records, Names methods) {
    Names names = Names.fields();
    List<Field> fields =
        type.fields().stream()
            .map(field -> new Field(names.give(Names.member(field.name())), field.type()))
            .toList();
    return new JavaEvent(
        type,
        Names.OWN + records.give(Names.upperCamel(type.name())),
        methods.give(Names.member(type.name())),
        fields,
        doc);
  }

  /** As in "long fd, String path". */
  String parameters() {
    return fields.stream()
        .map(field -> field.javaType() + " " + field.name)
        .collect(Collectors.joining(", "));
  }

  /** As in "fd, path". */
  String arguments() {
    return fields.stream().map(Field::name).collect(Collectors.joining(", "));
  }

  /** The fields of a variable, each after a comma. */
  String valuesOf(String variable) {
    return fields.stream()
        .map(field -> ", " + variable + "." + field.name + "()")
        .collect(Collectors.joining());
  }
}
