package org.atx.dsl.tests.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The guard on the API refuses each kind of break, and lets compatible changes pass. */
class ApiSignatureTest {
  /** A type as released, the type after a change, and a part of the complaint if there is one. */
  private static final String CHANGES =
      """
      public class A {} ¦ class A {} ¦ no longer public
      public class A {} ¦ public interface A {} ¦ is public class
      public class A {} ¦ public final class A {} ¦ can be extended
      public class A {} ¦ public abstract class A {} ¦ can be instantiated
      public class A {} ¦ public class A { private A() {} } ¦ new()
      public class A {} ¦ public class A { public A(int x) {} } ¦ new()
      public class A {} ¦ public class A { public A() throws Exception {} } ¦ new()
      public class A<T> {} ¦ public class A<T, U> {} ¦ is public class <T>
      public class A<T> {} ¦ public class A<T extends Number> {} ¦ is public class <T>
      public class A implements Cloneable {} ¦ public class A {} ¦ extends Cloneable
      public class A extends Error {} ¦ public class A extends Exception {} ¦ extends Error
      public interface A extends Comparable<A> {} ¦ public interface A extends Comparable<Long> {} ¦ extends Comparable
      public interface A {} ¦ public sealed interface A {} record B() implements A {} ¦ can be extended
      public interface A {} ¦ public interface A { void f(); } ¦ must implement f()
      public interface A {} ¦ public interface A extends Runnable {} ¦ must implement run()
      public interface A { default void f() {} } ¦ public interface A { void f(); } ¦ must implement f()
      public abstract class A {} ¦ public abstract class A { abstract void f(); } ¦ must implement f()
      public interface A { void f(); } ¦ public interface A {} ¦ void f()
      public interface A { void f(int x); } ¦ public interface A { void f(long x); } ¦ void f(int)
      public interface A { int f(); } ¦ public interface A { long f(); } ¦ int f()
      public interface A { Class<Long> f(); } ¦ public interface A { Class<?> f(); } ¦ Class<Long> f()
      public interface A { <T> T f(); } ¦ public interface A { <T extends A> T f(); } ¦ <T> T f()
      public interface A { void f(int... x); } ¦ public interface A { void f(int[] x); } ¦ f(int...)
      public interface A { void f(); } ¦ public interface A { void f() throws Exception; } ¦ void f()
      public interface A { void f() throws Exception; } ¦ public interface A { void f(); } ¦ throws Exception
      public class A { public void f() {} } ¦ public class A { protected void f() {} } ¦ public void f()
      public class A { protected void f() {} } ¦ public class A { void f() {} } ¦ protected void f()
      public class A { public void f() {} } ¦ public class A { public final void f() {} } ¦ can override f()
      public class A { public static void f() {} } ¦ public class A { public void f() {} } ¦ static void f()
      public class A { public int x; } ¦ public class A { public long x; } ¦ int x
      public class A { public int x; } ¦ public class A { public final int x = 0; } ¦ can assign x
      public enum A { X, Y } ¦ public enum A { X } ¦ A Y
      public record A(int x, int y) {} ¦ public record A(int y, int x) {} ¦ (int x, int y)
      public record A(int x) {} ¦ public record A(int x, int y) { public A(int x) { this(x, 0); } } ¦ (int x)
      public class A {} ¦ public class A implements Cloneable { public int x; public void f() {} } ¦
      public final class A {} ¦ public class A {} ¦
      public class A { void f() {} private int x; } ¦ public class A {} ¦
      public class A { public void f() {} } ¦ public class A extends B {} class B { public void f() {} } ¦
      public interface A {} ¦ public interface A { default void f() {} static void g() {} } ¦
      public interface A { void f(); } ¦ public interface A { default void f() {} } ¦
      public interface A { void f(); } ¦ public interface A { void f() throws IllegalStateException; } ¦
      public abstract class A { A() {} } ¦ public abstract class A { A() {} public abstract void f(); } ¦
      public enum A { X } ¦ public enum A { X, Y } ¦
      """;

  @TestFactory
  Stream<DynamicTest> judgesEachChange(@TempDir Path folder) throws IOException {
    List<String[]> rows = CHANGES.lines().map(line -> line.split(" ?¦ ?", -1)).toList();
    ClassLoader before = compile(rows, 0, folder.resolve("before"));
    ClassLoader after = compile(rows, 1, folder.resolve("after"));
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    rows.get(i)[0] + " to " + rows.get(i)[1],
                    () -> {
                      List<String> breaks = ApiSignature.breaks(facts(before, i), facts(after, i));
                      String complaint = rows.get(i)[2];
                      if (complaint.isEmpty()) {
                        assertThat(breaks).isEmpty();
                      } else {
                        assertThat(String.join("\n", breaks)).contains(complaint);
                      }
                    }));
  }

  private static Set<String> facts(ClassLoader loader, int row) throws ClassNotFoundException {
    return ApiSignature.of(loader.loadClass("p" + row + ".A"));
  }

  /** One column of the table, with each row in a package of its own. */
  private static ClassLoader compile(List<String[]> rows, int column, Path folder)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", folder.toString()));
    for (int i = 0; i < rows.size(); i++) {
      Path file = Files.createDirectories(folder.resolve("p" + i)).resolve("A.java");
      Files.writeString(file, "package p" + i + "; " + rows.get(i)[column]);
      arguments.add(file.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
  }
}
