package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.analysis.graph.GraphBuilder;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTProblemHolder;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IFunction;

/** Lowers a translation unit: first its declarations, and then each function. */
final class TranslationUnit {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\w$]*");
  private static final Pattern HIDDEN_CALL =
      Pattern.compile(
          "__attribute(?:__)?\\s*\\(\\s*\\([^;{]*?\\b_*(constructor|destructor|cleanup|alias|ifunc)_*\\b");

  private static final Pattern NO_RETURN =
      Pattern.compile("\\b_Noreturn\\b|[(,]\\s*_*noreturn_*\\s*[,)]");

  final Source source;
  final GraphBuilder graph = new GraphBuilder();

  /** The variables at file scope, and the temporaries, whose names are unique. */
  final Map<String, Variable> globals = new HashMap<>();

  final Map<String, Routine> routines = new LinkedHashMap<>();
  final Set<String> functions = new HashSet<>();
  final Set<String> systemFunctions = new HashSet<>();
  final Set<String> neverReturning = new HashSet<>();
  final Map<IEnumerator, Boolean> plainEnumerators = new HashMap<>();
  final List<Remark> unparsed = new ArrayList<>();

  private final String text;
  private final String name;
  private final List<Remark> doubts = new ArrayList<>();
  private final Map<Variable, Expr> initialValues = new LinkedHashMap<>();
  private final Set<String> defined = new HashSet<>();
  private final List<IASTInitializer> initializers = new ArrayList<>();
  private int names;

  TranslationUnit(String text, String name) {
    this.text = text;
    this.name = name;
    this.source = new Source(text, name);
  }

  /**
   * The compiler's check runs if the parser has a problem, to tell its gaps from the program's
   * faults.
   */
  CProgram lower(String entry, Runnable compilerCheck) {
    List<IASTFunctionDefinition> definitions = new ArrayList<>();
    for (IASTDeclaration declaration : Cdt.parse(source.code(), name).getDeclarations()) {
      declare(declaration, definitions);
    }
    globals.values().stream()
        .filter(variable -> !defined.contains(variable.name()))
        .forEach(Variable::escape);
    for (IASTInitializer initializer : initializers) {
      escapeAll(source.text(initializer), Scope.of(globals))
          .ifPresent(reason -> doubts.add(new Remark(source.position(initializer), reason)));
    }
    List<CProgram.Body> bodies =
        definitions.stream()
            .map(definition -> new Statements(this, definition, entry).body())
            .toList();
    if (!unparsed.isEmpty()) {
      compilerCheck.run();
    }
    Routine start = routines.get(entry);
    if (start == null) {
      throw new ProgramException(
          "%s has no function '%s' to start at%s"
              .formatted(
                  name,
                  entry,
                  routines.isEmpty()
                      ? ""
                      : "; it has "
                          + routines.keySet().stream()
                              .limit(12)
                              .collect(Collectors.joining(", "))));
    }
    return new CProgram(
        graph.build(start.entry(), doubts, entry.equals("main") ? initialValues : Map.of()),
        text,
        bodies,
        List.copyOf(unparsed));
  }

  /** A name that the program does not use. */
  String freshName(String stem) {
    return "__atx_" + stem + ++names;
  }

  /**
   * Gives up on the variables that some C names. If it names a function too, that is a reason for
   * doubt.
   */
  Optional<String> escapeAll(String code, Scope scope) {
    List<String> named =
        NAME.matcher(Source.withoutLiterals(code)).results().map(MatchResult::group).toList();
    named.forEach(each -> scope.find(each).ifPresent(Variable::escape));
    return named.stream()
        .filter(each -> functions.contains(each) && scope.find(each).isEmpty())
        .findFirst()
        .map(TranslationUnit::addressTaken);
  }

  static String addressTaken(String function) {
    return "cannot follow the calls of '%s' through its address".formatted(function);
  }

  /** Why a declaration makes calls that stand nowhere in the text, if it does. */
  static Optional<String> hiddenCall(String declaration) {
    return HIDDEN_CALL
        .matcher(declaration)
        .results()
        .findFirst()
        .map(found -> "cannot follow the attribute '%s'".formatted(found.group(1)));
  }

  Remark problem(IASTNode node) {
    Remark remark = new Remark(source.position(node), "cannot parse this C");
    unparsed.add(remark);
    return remark;
  }

  private void declare(IASTDeclaration declaration, List<IASTFunctionDefinition> definitions) {
    boolean system = source.isSystem(declaration);
    if (declaration instanceof IASTFunctionDefinition definition) {
      IASTName function = Cdt.name(definition.getDeclarator());
      functions.add(function.toString());
      if (system) {
        systemFunctions.add(function.toString());
      } else if (routines.putIfAbsent(
              function.toString(),
              new Routine(
                  function.toString(),
                  function.resolveBinding() instanceof IFunction bound
                      ? Cdt.scalar(bound.getType().getReturnType())
                      : Optional.empty()))
          == null) {
        definitions.add(definition);
        noteHiddenCall(
            declaration, source.text(Source.start(definition), Source.start(definition.getBody())));
      } else {
        doubts.add(problem(declaration));
      }
    } else if (declaration instanceof IASTSimpleDeclaration simple) {
      Arrays.stream(simple.getDeclarators())
          .forEach(declarator -> declare(simple, declarator, system));
      if (!system) {
        noteHiddenCall(declaration, source.text(declaration));
      }
    } else if (!system) {
      doubts.add(
          declaration instanceof IASTProblemHolder
              ? problem(declaration)
              : new Remark(source.position(declaration), "cannot follow assembly"));
    }
  }

  /** What follows the parameters of a function, which may have attributes of their own. */
  private String suffix(IASTDeclarator function, IASTDeclaration declaration) {
    int after =
        Arrays.stream(function.getChildren())
            .filter(IASTParameterDeclaration.class::isInstance)
            .mapToInt(Source::end)
            .max()
            .orElse(Source.start(function));
    return source.text(after, Source.end(declaration));
  }

  private void noteHiddenCall(IASTNode node, String declaration) {
    hiddenCall(declaration)
        .ifPresent(reason -> doubts.add(new Remark(source.position(node), reason)));
  }

  private void declare(
      IASTSimpleDeclaration declaration, IASTDeclarator declarator, boolean system) {
    int storage = declaration.getDeclSpecifier().getStorageClass();
    if (storage == IASTDeclSpecifier.sc_typedef) {
      return;
    }
    IASTName declared = Cdt.name(declarator);
    String own = declared.toString();
    if ((declarator instanceof IASTFunctionDeclarator && declarator.getNestedDeclarator() == null)
        || declared.resolveBinding() instanceof IFunction) {
      functions.add(own);
      if (system) {
        systemFunctions.add(own);
      }
      // _Noreturn is blank to the parser, so it may stand just before the declaration.
      int before = Source.start(declaration);
      while (before > 0 && ";}".indexOf(source.code().charAt(before - 1)) < 0) {
        before--;
      }
      if (declaration.getDeclarators().length == 1
          && NO_RETURN
              .matcher(
                  source.text(before, Source.start(declarator))
                      + " "
                      + suffix(declarator, declaration))
              .find()) {
        neverReturning.add(own);
      }
      return;
    }
    Variable variable =
        globals.computeIfAbsent(
            own,
            key ->
                Variable.global(
                    own,
                    Cdt.scalar(Cdt.variableType(declared)),
                    storage != IASTDeclSpecifier.sc_static));
    if (declarator.getInitializer() instanceof IASTEqualsInitializer initializer) {
      initializers.add(initializer);
      defined.add(own);
      initialValues.put(
          variable,
          variable
              .type()
              .flatMap(type -> Expr.tryParse(source.text(initializer.getInitializerClause())))
              .orElse(Expr.ABSENT));
    } else if (storage != IASTDeclSpecifier.sc_extern) {
      defined.add(own);
      initialValues.putIfAbsent(variable, Expr.ZERO);
    }
  }
}
