package org.atx.analysis.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.ExactTypes.Designator;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * Stores the value of an expression, which may be a list of initializers. Braces may be left out
 * and designators may jump, so a list is read with a cursor: the path from the whole to the part
 * that comes next.
 *
 * @param values reads the state before
 */
record Initializers(SymbolicState state, CExpressions values) {
  /** A longer list leaves its object unknown, since each read would have to pass all its writes. */
  private static final int LONGEST_LIST = 256;

  /** An array or a struct, and the number of one of its parts. */
  private record Level(Operand whole, long index) {
    long length() {
      return whole.type() instanceof DataType.Struct struct
          ? struct.fields().size()
          : whole.type() instanceof DataType.Array array && array.length() >= 0
              ? array.length()
              : Long.MAX_VALUE;
    }

    Level next() {
      return new Level(
          whole,
          whole.type() instanceof DataType.Struct struct && struct.union() ? length() : index + 1);
    }
  }

  private static final class Cursor {
    final Deque<Level> levels = new ArrayDeque<>();

    /** The member that each union has been given; and -1 for each part that has been set whole. */
    final Map<Operand, Long> chosen = new HashMap<>();

    /**
     * Notes a store. Compilers differ in what is left of a whole if a later item changes a part.
     */
    boolean isPlain(Operand place) {
      for (Level level : levels) {
        if (level.whole.type() instanceof DataType.Struct struct && struct.union()) {
          chosen.putIfAbsent(level.whole, level.index);
        }
        if (chosen.getOrDefault(level.whole, level.index) != level.index) {
          return false;
        }
      }
      chosen.put(place, -1L);
      return true;
    }
  }

  private ProgramModel model() {
    return values.model();
  }

  void assign(Operand place, Expr value) {
    List<Expr> items = model().typing.sources(value);
    boolean list = value.form() == Form.ATOM && value.symbol().startsWith("{");
    if (list && !items.isEmpty() && (place.type().isScalar() || isText(place, items.get(0)))) {
      assign(place, items.get(0));
    } else if (list) {
      zero(place);
      if (items.size() > LONGEST_LIST || !isAggregate(place) || !readList(place, items)) {
        state.forget(place);
      }
    } else if (isText(place, value)) {
      Operand text = values.place(value);
      long room = place.type().size() < 0 ? Long.MAX_VALUE : place.type().size();
      zero(place);
      state.copyBytes(
          place.term(),
          text.term(),
          model().terms().of(Math.min(room, text.type().size())),
          values.state());
    } else if (value.form() == Form.CAST && values.castType(value) instanceof DataType.Struct) {
      // In GNU C, a cast to a union sets the member that has the type of the operand.
      Operand member = values.value(value.operand(0));
      state.forget(place);
      state.store(new Operand(member.type(), place.term()), member, values.state());
    } else {
      state.store(place, values.value(value), values.state());
    }
  }

  /** An array whose length is not known is a whole variable. */
  void zero(Operand place) {
    IntTerms terms = model().terms();
    if (place.type().isScalar()) {
      state.store(place, new Operand(DataType.Integral.INT, terms.of(0)), state);
    } else {
      long size = place.type().size();
      state.setBytes(
          place.term(), terms.of(0), size < 0 ? terms.of(Addresses.REACH) : terms.of(size));
    }
  }

  private static boolean isAggregate(Operand place) {
    return place.type() instanceof DataType.Struct
        || (place.type() instanceof DataType.Array array && array.element().size() > 0);
  }

  private static boolean isText(Operand place, Expr value) {
    return place.type() instanceof DataType.Array array
        && array.element() instanceof DataType.Integral letter
        && letter.size() == 1
        && CLiterals.string(value.symbol()).isPresent();
  }

  /** Whether each item has found its place. */
  private boolean readList(Operand whole, List<Expr> items) {
    Cursor cursor = new Cursor();
    cursor.levels.push(new Level(whole, 0));
    for (Expr item : items) {
      Optional<List<Designator>> steps = model().types().designators(item);
      Expr value = steps.isPresent() ? model().typing.sources(item).get(0) : item;
      if (steps.isEmpty() ? !storeNext(cursor, value) : !storeAt(cursor, steps.get(), value)) {
        return false;
      }
    }
    return true;
  }

  private boolean storeAt(Cursor cursor, List<Designator> steps, Expr value) {
    Operand whole = cursor.levels.getLast().whole;
    Optional<Designator> range =
        steps.stream().filter(step -> step.first() < step.last()).findFirst();
    if (range.isPresent()) {
      boolean stored = range.get().last() - range.get().first() < LONGEST_LIST;
      for (long index = range.get().first(); stored && index <= range.get().last(); index++) {
        List<Designator> single = new ArrayList<>(steps);
        single.set(steps.indexOf(range.get()), new Designator("", index, index));
        stored = storeAt(cursor, single, value);
      }
      return stored;
    }
    cursor.levels.clear();
    for (Designator step : steps) {
      Operand outer = cursor.levels.isEmpty() ? whole : part(cursor.levels.element());
      List<Long> path =
          outer.type() instanceof DataType.Struct struct
              ? struct.pathTo(step.member()).stream().map(Long::valueOf).toList()
              : List.of(step.first());
      if (!isAggregate(outer) || path.isEmpty()) {
        return false;
      }
      for (long index : path) {
        cursor.levels.push(
            new Level(cursor.levels.isEmpty() ? whole : part(cursor.levels.element()), index));
      }
    }
    return !steps.isEmpty() && storeNext(cursor, value);
  }

  private boolean storeNext(Cursor cursor, Expr value) {
    while (cursor.levels.element().index < cursor.levels.element().length()) {
      Operand place = part(cursor.levels.element());
      boolean braced = value.symbol().startsWith("{") || isText(place, value);
      if (braced || !isAggregate(place) || values.value(value).type().equals(place.type())) {
        if (place.type().size() < 0
            || !cursor.isPlain(place)
            || !(braced || isAggregate(place) || isNumber(place.type()))) {
          return false;
        }
        assign(place, value);
        cursor.levels.push(cursor.levels.pop().next());
        while (cursor.levels.size() > 1
            && cursor.levels.element().index >= cursor.levels.element().length()) {
          cursor.levels.pop();
          cursor.levels.push(cursor.levels.pop().next());
        }
        return true;
      } else if (values.value(value).type() instanceof DataType.Opaque own && !own.isNumber()) {
        return false;
      }
      cursor.levels.push(new Level(place, 0));
    }
    return false;
  }

  private static boolean isNumber(DataType type) {
    return type.isScalar() || (type instanceof DataType.Opaque own && own.isNumber());
  }

  private Operand part(Level level) {
    DataType.Field part =
        level.whole.type() instanceof DataType.Array array
            ? new DataType.Field("", array.element(), level.index * array.element().size())
            : ((DataType.Struct) level.whole.type()).fields().get((int) level.index);
    return new Operand(part.type(), model().terms().plus(level.whole.term(), part.offset()));
  }
}
