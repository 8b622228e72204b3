package org.atx.dsl.tests.released;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a client can rely on in a type, as facts of one line each, such as "can be extended". A
 * change is compatible if each fact still holds, and subclasses have no more to implement.
 */
final class ApiSignature {
  private static final String EXTENSIBLE = "can be extended";
  static final String OBLIGATION = "subclasses must implement ";

  private ApiSignature() {}

  /** The facts about a type; none if clients cannot see it. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    if (!isVisible(type)) {
      return facts;
    }
    facts.add("is " + access(type.getModifiers()) + kind(type) + bounds(type.getTypeParameters()));
    if (type.isRecord()) {
      facts.add(
          "has the components "
              + list(
                  type.getRecordComponents(), c -> name(c.getGenericType()) + " " + c.getName()));
    }
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(ApiSignature::isVisible).toList();
    for (Constructor<?> constructor : constructors) {
      facts.add(access(constructor.getModifiers()) + call("new", constructor));
    }
    if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
      facts.add("can be instantiated");
    }
    boolean extensible =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (extensible) {
      facts.add(EXTENSIBLE);
    }
    for (Type ancestor : ancestry(type)) {
      if (!ancestor.equals(type) && !ancestor.equals(Object.class) && isVisible(raw(ancestor))) {
        facts.add("extends " + name(ancestor));
      }
      Stream.of(raw(ancestor).getDeclaredFields()).forEach(field -> describe(field, facts));
    }
    methods(type).forEach(method -> describe(method, extensible, facts));
    return facts;
  }

  /** Why clients of a released type may fail with the current one. */
  static List<String> breaks(Set<String> released, Set<String> current) {
    if (current.isEmpty()) {
      return List.of("is gone, or is no longer public");
    }
    Stream<String> lost =
        released.stream().filter(fact -> !fact.startsWith(OBLIGATION) && !current.contains(fact));
    Stream<String> imposed =
        current.stream()
            .filter(fact -> fact.startsWith(OBLIGATION) && !released.contains(fact))
            .filter(fact -> released.contains(EXTENSIBLE));
    return Stream.concat(lost.map("no longer: "::concat), imposed.map("now "::concat)).toList();
  }

  private static void describe(Field field, Set<String> facts) {
    if (isVisible(field)) {
      facts.add(
          access(field.getModifiers()) + name(field.getGenericType()) + " " + field.getName());
      if (!Modifier.isFinal(field.getModifiers())) {
        facts.add("clients can assign " + field.getName());
      }
    }
  }

  private static void describe(Method method, boolean extensible, Set<String> facts) {
    int modifiers = method.getModifiers();
    if (extensible && Modifier.isAbstract(modifiers)) {
      facts.add(OBLIGATION + erased(method));
    }
    // What the JDK declares follows from the supertypes.
    if (isVisible(method) && !method.getDeclaringClass().getModule().isNamed()) {
      if (extensible && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
        facts.add("subclasses can override " + erased(method));
      }
      if (!overridesObject(method)) {
        String result = name(method.getGenericReturnType());
        facts.add(access(modifiers) + call(result + " " + method.getName(), method));
      }
    }
  }

  private static boolean overridesObject(Method method) {
    return Set.of("equals(Object)", "hashCode()", "toString()").contains(erased(method));
  }

  /** With those that it inherits, so that a method may move to a supertype. */
  private static List<Method> methods(Class<?> type) {
    List<Method> all = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.addAll(List.of(each.getDeclaredMethods()));
    }
    Map<String, Method> nearest = new LinkedHashMap<>();
    for (Method method : all) {
      if (!method.isSynthetic()) {
        nearest.merge(erased(method), method, ApiSignature::moreSpecific);
      }
    }
    return List.copyOf(nearest.values());
  }

  private static Method moreSpecific(Method first, Method second) {
    boolean narrower =
        first.getReturnType() != second.getReturnType()
            && first.getReturnType().isAssignableFrom(second.getReturnType());
    return narrower ? second : first;
  }

  private static Set<Type> ancestry(Type type) {
    Set<Type> all = new LinkedHashSet<>(List.of(type));
    Stream.concat(
            Stream.ofNullable(raw(type).getGenericSuperclass()),
            Stream.of(raw(type).getGenericInterfaces()))
        .forEach(parent -> all.addAll(ancestry(parent)));
    return all;
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static String call(String head, Executable member) {
    String parameters = list(member.getGenericParameterTypes(), ApiSignature::name);
    String checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + name(thrown))
            .sorted()
            .collect(Collectors.joining());
    return (bounds(member.getTypeParameters()) + " " + head).strip()
        + (member.isVarArgs() ? parameters.replace("[])", "...)") : parameters)
        + checked;
  }

  private static String erased(Method method) {
    return method.getName() + list(method.getParameterTypes(), ApiSignature::name);
  }

  private static String bounds(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(each -> " <" + each + " extends " + list(each.getBounds(), ApiSignature::name) + ">")
        .collect(Collectors.joining())
        .replace(" extends (Object)", "");
  }

  private static <T> String list(T[] parts, Function<T, String> text) {
    return Stream.of(parts).map(text).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("java\\.lang\\.(?=[A-Z])", "");
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static String access(int modifiers) {
    return Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
        + " ";
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic() && isVisible(member.getModifiers());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
