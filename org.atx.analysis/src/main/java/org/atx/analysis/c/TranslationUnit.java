package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.GraphBuilder;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTProblemHolder;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IFunction;

/**
 * Lowers a translation unit: first its declarations, and once all units have theirs, each function.
 */
final class TranslationUnit {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\w$]*");
  private static final Pattern NO_RETURN =
      Pattern.compile("\\b_Noreturn\\b|[(,]\\s*_*noreturn_*\\s*[,)]");
  private static final Pattern RENAMING =
      Pattern.compile("(?m)^\\s*#\\s*pragma\\s+(weak\\s+\\w+\\s*=|redefine_extname)");

  final Project project;
  final String name;
  final Source source;
  final GraphBuilder graph;
  final Typing typing;
  final ExactTypes exact;
  final DataTypes layouts;

  /** The variables at file scope, and the temporaries, whose names are unique. */
  final Map<String, Variable> globals = new HashMap<>();

  final Map<String, Routine> routines = new LinkedHashMap<>();
  final Map<IEnumerator, Boolean> plainEnumerators = new HashMap<>();
  private final String text;
  private final Runnable compilerCheck;
  private final Set<String> functions = new HashSet<>();
  private final Set<String> systemFunctions = new HashSet<>();
  private final Set<String> staticFunctions = new HashSet<>();
  private final Set<String> neverReturning = new HashSet<>();
  private final Map<String, String> symbols = new HashMap<>();
  private final List<Map.Entry<String, Attributes>> attributes = new ArrayList<>();
  private final List<IASTFunctionDefinition> definitions = new ArrayList<>();
  private final List<IASTDeclarator> initialized = new ArrayList<>();
  private boolean hasProblems;

  /**
   * The compiler's check runs if the parser has a problem, to tell its gaps from the program's
   * faults.
   */
  TranslationUnit(Project project, String text, String name, Runnable compilerCheck) {
    this.project = project;
    this.graph = project.graph;
    this.typing = project.typing;
    this.exact = typing.exact();
    this.layouts = new DataTypes(exact::platform, text);
    this.text = text;
    this.name = name;
    this.source = new Source(text, name);
    this.compilerCheck = compilerCheck;
  }

  void declare() {
    for (IASTDeclaration declaration : Cdt.parse(source.code(), name).getDeclarations()) {
      declare(declaration);
    }
    definitions.forEach(this::export);
    symbols.forEach(
        (alias, symbol) -> {
          if (routines.containsKey(symbol) && !staticFunctions.contains(alias)) {
            project.exported.putIfAbsent(alias, routines.get(symbol));
          }
        });
    if (text.contains("pragma")) {
      RENAMING
          .matcher(text)
          .results()
          .forEach(
              pragma ->
                  project.doubts.add(
                      new Remark(
                          source.position(pragma.end()), "cannot follow a pragma that renames")));
    }
  }

  void addHooks() {
    attributes.forEach(
        function -> project.lifecycle.addHooks(callee(function.getKey()), function.getValue()));
  }

  /** Lowers the functions; {@code starts} tells the one with which the program begins and ends. */
  CProgram.Unit lower(Predicate<Routine> starts) {
    List<CProgram.Body> bodies =
        definitions.stream()
            .map(definition -> new Statements(this, definition, starts).body())
            .toList();
    initialized.forEach(declarator -> initialize(declarator, Scope.of(globals)));
    if (hasProblems) {
      compilerCheck.run();
    }
    Map<Callee, String> names = new HashMap<>();
    functions.stream().sorted().forEach(function -> names.putIfAbsent(callee(function), function));
    return new CProgram.Unit(name, text, bodies, names);
  }

  /** Lowers the initializer of a static variable. */
  void initialize(IASTDeclarator declarator, Scope scope) {
    if (declarator.getInitializer() instanceof IASTEqualsInitializer initializer) {
      int before = graph.edges().size();
      Flow flow = new Flow(this, typing.initializers(), source.position(declarator));
      flow.scope(scope);
      new ExpressionFlow(
              flow, (block, last) -> flow.doubt("cannot follow a block in an initializer"))
          .store(
              Target.of(Expr.atom(Cdt.name(declarator).toString())),
              initializer.getInitializerClause());
      List<Edge> edges = List.copyOf(graph.edges().subList(before, graph.edges().size()));
      scope
          .find(Cdt.name(declarator).toString())
          .ifPresent(own -> exact.initializers().put(own, edges));
      for (Edge edge : edges) {
        if (graph.silent(edge).link() instanceof Link.Unfollowed unfollowed) {
          project.doubts.add(new Remark(edge.position(), unfollowed.reason()));
        }
      }
    }
  }

  /** The function that a name stands for in this unit. */
  Callee callee(String function) {
    String symbol = symbols.getOrDefault(function, function);
    Optional<Routine> body =
        Optional.ofNullable(routines.get(function))
            .or(() -> Optional.ofNullable(routines.get(symbol)))
            .or(() -> Optional.ofNullable(project.exported.get(symbol)));
    boolean system = systemFunctions.contains(function);
    return body.isPresent()
        ? new Callee(body.get().name(), body, false, true)
        : new Callee(system ? function : symbol, body, system, !neverReturning.contains(function));
  }

  /** Whether a function without a body has two names, of which patterns would see only one. */
  boolean isRenamed(String function) {
    return callee(function).body().isEmpty() && !callee(function).name().equals(function);
  }

  /** The variable that a declaration with {@code extern} means. */
  Variable external(IASTName declared) {
    return Objects.requireNonNullElseGet(
        globals.get(declared.toString()),
        () ->
            project.variables.computeIfAbsent(
                declared.toString(),
                own ->
                    typed(
                        Variable.global(own, Cdt.scalar(Cdt.variableType(declared)), true),
                        declared)));
  }

  /** Gives a variable the type with which a name is declared, and returns it. */
  Variable typed(Variable variable, IASTName declared) {
    return exact.declare(variable, () -> layouts.declared(declared));
  }

  /** Gives up on the variables that some C names. */
  void escapeAll(String code, Scope scope) {
    NAME.matcher(Source.withoutLiterals(code))
        .results()
        .forEach(each -> scope.find(each.group()).ifPresent(Variable::escape));
  }

  Remark problem(IASTNode node) {
    Remark remark = new Remark(source.position(node), "cannot parse this C");
    project.unparsed.add(remark);
    hasProblems = true;
    return remark;
  }

  private void declare(IASTDeclaration declaration) {
    boolean system = source.isSystem(declaration);
    if (declaration instanceof IASTFunctionDefinition definition) {
      IASTName function = Cdt.name(definition.getDeclarator());
      declareFunction(
          definition.getDeclSpecifier(),
          function,
          source.text(Source.start(definition), Source.start(definition.getBody())));
      if (!system) {
        define(definition, function);
      }
    } else if (declaration instanceof IASTSimpleDeclaration simple) {
      Arrays.stream(simple.getDeclarators())
          .forEach(declarator -> declare(simple, declarator, system));
    } else if (!system) {
      project.doubts.add(
          declaration instanceof IASTProblemHolder
              ? problem(declaration)
              : new Remark(source.position(declaration), "cannot follow assembly"));
    }
  }

  private void define(IASTFunctionDefinition definition, IASTName function) {
    Routine routine =
        new Routine(
            function.toString(),
            function.resolveBinding() instanceof IFunction bound
                ? Cdt.scalar(bound.getType().getReturnType())
                : Optional.empty());
    exact.declare(routine.result(), () -> layouts.resultOf(function));
    if (routines.putIfAbsent(routine.name(), routine) == null) {
      definitions.add(definition);
    } else {
      project.doubts.add(problem(definition));
    }
    if (source
        .code()
        .substring(Source.start(definition), Source.end(definition))
        .contains("atexit")) {
      project.lifecycle.noteHandlers();
    }
  }

  private void export(IASTFunctionDefinition definition) {
    String function = Cdt.name(definition.getDeclarator()).toString();
    if (!staticFunctions.contains(function)
        && project.exported.putIfAbsent(
                symbols.getOrDefault(function, function),
                Objects.requireNonNull(routines.get(function)))
            != null
        && !definition.getDeclSpecifier().isInline()) {
      throw new ProgramException(
          "%s: another file defines '%s' too; name only the files of one program"
              .formatted(source.position(definition), function));
    }
  }

  private void declareFunction(IASTDeclSpecifier specifier, IASTName function, String declaration) {
    String own = function.toString();
    functions.add(own);
    if (specifier.getStorageClass() == IASTDeclSpecifier.sc_static) {
      staticFunctions.add(own);
    }
    if (source.isSystem(function)) {
      systemFunctions.add(own);
      return;
    }
    Attributes found = Attributes.in(declaration);
    found.symbol().ifPresent(symbol -> symbols.put(own, symbol));
    found.get("weak").ifPresent(weak -> exact.addWeak(own));
    attributes.add(Map.entry(own, found));
    doubt(function, found.problem("asm", "alias", "constructor", "destructor"));
  }

  private void doubt(IASTNode node, Optional<String> reason) {
    reason.ifPresent(message -> project.doubts.add(new Remark(source.position(node), message)));
  }

  /**
   * The text that all declarators share, and that of one of them up to its initializer or the next.
   */
  String head(IASTSimpleDeclaration declaration, IASTDeclarator declarator) {
    List<IASTDeclarator> all = List.of(declaration.getDeclarators());
    int index = all.indexOf(declarator);
    int end =
        declarator.getInitializer() != null
            ? Source.start(declarator.getInitializer())
            : index + 1 < all.size()
                ? source.code().indexOf(',', Source.end(declarator))
                : Source.end(declaration);
    int start =
        index == 0
            ? Source.start(declarator)
            : source.code().indexOf(',', Source.end(all.get(index - 1))) + 1;
    return source.text(Source.start(declaration), Source.start(all.get(0)))
        + " "
        + source.text(start, end);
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

  private void declare(
      IASTSimpleDeclaration declaration, IASTDeclarator declarator, boolean system) {
    int storage = declaration.getDeclSpecifier().getStorageClass();
    IASTName declared = Cdt.name(declarator);
    if (storage != IASTDeclSpecifier.sc_typedef
        && ((declarator instanceof IASTFunctionDeclarator
                && declarator.getNestedDeclarator() == null)
            || declared.resolveBinding() instanceof IFunction)) {
      declareFunction(
          declaration.getDeclSpecifier(), declared, system ? "" : head(declaration, declarator));
      // _Noreturn is blank to the parser, so it may stand just before the declaration.
      int before = Source.start(declaration);
      while (before > 0 && ";}".indexOf(source.code().charAt(before - 1)) < 0) {
        before--;
      }
      String around =
          source.text(before, Source.start(declarator)) + " " + suffix(declarator, declaration);
      if (declaration.getDeclarators().length == 1
          && around.contains("oreturn")
          && NO_RETURN.matcher(around).find()) {
        neverReturning.add(declared.toString());
      }
      return;
    }
    if (!system) {
      Attributes found = Attributes.in(head(declaration, declarator));
      found.get("weak").ifPresent(weak -> exact.addWeak(declared.toString()));
      doubt(declarator, found.problem());
    }
    if (storage != IASTDeclSpecifier.sc_typedef) {
      declareVariable(declarator, storage);
    }
  }

  private void declareVariable(IASTDeclarator declarator, int storage) {
    IASTName declared = Cdt.name(declarator);
    if (storage == IASTDeclSpecifier.sc_static) {
      globals.computeIfAbsent(
          declared.toString(),
          own -> Variable.global(own, Cdt.scalar(Cdt.variableType(declared)), false));
    }
    Variable variable = external(declared);
    globals.put(variable.name(), variable);
    if (source.isSystem(declarator)) {
      exact.addSystemVariable(variable);
    }
    if (declarator.getInitializer() != null
        || (storage != IASTDeclSpecifier.sc_extern
            && !exact.initializers().containsKey(variable))) {
      exact.initializers().put(typed(variable, declared), List.of());
    }
    if (declarator.getInitializer() instanceof IASTEqualsInitializer initializer) {
      initialized.add(declarator);
      project.initialValues.put(
          variable,
          variable
              .type()
              .flatMap(type -> Expr.tryParse(source.text(initializer.getInitializerClause())))
              .orElse(Expr.ABSENT));
    } else if (storage != IASTDeclSpecifier.sc_extern) {
      project.initialValues.putIfAbsent(variable, Expr.ZERO);
    }
  }
}
