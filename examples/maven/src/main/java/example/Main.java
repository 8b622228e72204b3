package example;

import example.text.Slug;

/** Prints the slug of its arguments. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.out.println(Slug.transform(String.join(" ", arguments)));
  }
}
