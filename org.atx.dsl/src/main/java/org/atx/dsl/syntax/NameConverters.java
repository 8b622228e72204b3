package org.atx.dsl.syntax;

import com.google.inject.Singleton;
import java.util.Set;
import org.atx.core.term.Syntax;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;

/** In the model, names have no {@code ^} and parameters no {@code $}. */
@Singleton
public class NameConverters extends AbstractDeclarativeValueConverterService {
  @ValueConverter(rule = "ID")
  public IValueConverter<String> id() {
    return new Escaping(Set.of());
  }

  @ValueConverter(rule = "Name")
  public IValueConverter<String> name() {
    return new Escaping(Set.of("then"));
  }

  @ValueConverter(rule = "StateName")
  public IValueConverter<String> stateName() {
    return new Escaping(Set.of("then", "trap", "bottom"));
  }

  @ValueConverter(rule = "DOLLAR_ID")
  public IValueConverter<String> parameter() {
    return new AbstractNullSafeConverter<>() {
      @Override
      protected String internalToValue(String text, INode node) {
        return text.substring(1);
      }

      @Override
      protected String internalToString(String name) {
        return "$" + name;
      }
    };
  }

  private static final class Escaping extends AbstractNullSafeConverter<String> {
    private final Set<String> keywordsThatAreNames;

    Escaping(Set<String> keywordsThatAreNames) {
      this.keywordsThatAreNames = keywordsThatAreNames;
    }

    @Override
    protected String internalToValue(String text, INode node) {
      return text.startsWith("^") ? text.substring(1) : text;
    }

    @Override
    protected String internalToString(String name) {
      boolean keyword = Syntax.KEYWORDS.contains(name);
      return keyword && !keywordsThatAreNames.contains(name) ? "^" + name : name;
    }
  }
}
