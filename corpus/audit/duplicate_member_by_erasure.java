// Methods and constructors of one declaration must differ after erasure; `...` is an array.
import java.util.List;
class Account {
  Account(int cents) {}
  Account(int euros) {} //~ duplicate-member
  void post(List<String> notes) {}
  void post(List<Integer> amounts) {} //~ duplicate-member
  void tag(String[] tags) {}
  void tag(String... tags) {} //~ duplicate-member
  void hold(Object item) {}
  <T> void hold(T item) {} //~ duplicate-member
}
