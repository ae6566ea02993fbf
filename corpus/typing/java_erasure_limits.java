// What cannot be tested, created, thrown or caught, mostly because Java erases type arguments.
import java.util.*;
import java.util.function.*;

class Typed<T> extends Exception {} //~ bad-supertype

abstract class Limits<T> {
  abstract void text() throws String; //~ type-mismatch
  abstract <E extends Exception> void variable() throws E;

  void tests(Object any, Collection<String> words, Collection<?> some) {
    boolean a = any instanceof List<?> && words instanceof List<String>;
    boolean b = any instanceof List<String>; //~ type-mismatch
    boolean c = some instanceof List<String> list; //~ type-mismatch
    boolean d = any instanceof T; //~ type-mismatch
    boolean e = any == 1; //~ type-mismatch
  }

  void casts(List<List<?>> lists, List<? super Object> objects, List<List<? super Object>> nested) {
    Object distinct = (List<List<String>>) lists; //~ type-mismatch
    Object mixed = (Runnable & String) null; //~ wrong-kind
    List<Object> same = objects;
    List<List<Object>> deep = nested;
  }

  void arrays() {
    Object unbounded = new List<?>[1];
    Object generic = new List<String>[1]; //~ not-instantiable
    IntFunction<List<String>[]> maker = List<String>[]::new; //~ not-instantiable
  }

  void resources(AutoCloseable fixed, AutoCloseable changed) throws Exception {
    changed = fixed;
    try (fixed) {} catch (IllegalStateException | ArithmeticException e) {}
    try (changed) {} //~ reassigned-variable
    try {} catch (IllegalStateException | RuntimeException e) {} //~ unreachable-code
  }
}
