package org.atx.dsl.tests.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Generated sources, compiled with all lint as errors, and driven by reflection. */
public final class Compiled {
  private final ClassLoader loader;

  /** Without {@code onCore}, nothing but the JDK is on the class path. */
  public Compiled(Map<String, String> sources, Path folder, boolean onCore) throws IOException {
    String classPath =
        onCore
            ? Stream.of(Word.class, Nullable.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation().getPath())
                .collect(Collectors.joining(File.pathSeparator))
            : folder.toString();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xlint:all",
                "-Werror",
                "-proc:none",
                "-encoding",
                "US-ASCII",
                "-cp",
                classPath,
                "-d",
                folder.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    java.io.ByteArrayOutputStream messages = new java.io.ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, arguments.toArray(String[]::new)))
        .as(messages::toString)
        .isZero();
    loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()},
            onCore ? Word.class.getClassLoader() : ClassLoader.getPlatformClassLoader());
  }

  public Class<?> type(String name) {
    try {
      return loader.loadClass("p." + name);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Calls the public method that fits, on an object or on a class; the name "new" is the
   * constructor.
   */
  public static Object call(Object target, String name, Object... arguments) {
    Class<?> type = target instanceof Class<?> given ? given : target.getClass();
    try {
      if (name.equals("new")) {
        return type.getConstructors()[0].newInstance(arguments);
      }
      Method method =
          Stream.of(type.getMethods())
              .filter(each -> each.getName().equals(name) && fits(each, arguments))
              .findFirst()
              .orElseThrow();
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean fits(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(i -> types[i].isPrimitive() || types[i].isInstance(arguments[i]));
  }

  /** A listener that notes each output, concern and stuck run as a line. */
  Object listener(String name, List<String> lines) {
    return Proxy.newProxyInstance(
        loader,
        new Class<?>[] {type(name + "$Listener")},
        (proxy, method, arguments) -> {
          switch (method.getName()) {
            case "onEvent", "onText", "onArtifact" -> lines.add(arguments[0].toString());
            case "onConcern" ->
                lines.add(
                    "concern "
                        + call(arguments[0], "name")
                        + " at "
                        + call(arguments[0], "position"));
            case "onStuck" -> lines.add("stuck at " + call(arguments[0], "position"));
            default -> InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          return null;
        });
  }

  /** The bytes of a monitor's snapshot. */
  static byte[] store(Object monitor) {
    return (byte[]) call(call(monitor, "snapshot"), "toBytes");
  }

  /** A monitor that goes on from the bytes of a snapshot. */
  Object restore(String name, byte[] stored, Object listener) {
    return call(type(name), "restore", call(snapshotType(name), "fromBytes", stored), listener);
  }

  private Class<?> snapshotType(String name) {
    return Stream.of(type(name).getMethods())
        .filter(each -> each.getName().equals("snapshot"))
        .findFirst()
        .orElseThrow()
        .getReturnType();
  }

  /** Gives an event to its typed method. */
  static void feed(Object monitor, Letter event) {
    call(monitor, event.type().name(), event.fields().stream().map(Compiled::plain).toArray());
  }

  private static Object plain(Term term) {
    if (term instanceof Value.Int number) {
      return number.value();
    } else if (term instanceof Value.Time time) {
      return time.value();
    }
    return term instanceof Value.Decimal number
        ? number.value()
        : term instanceof Value.Bool truth ? (Object) truth.value() : ((Value) term).spelled();
  }
}
