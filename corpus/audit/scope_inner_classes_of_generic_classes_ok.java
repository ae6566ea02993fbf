// An inner class carries the arguments and the conditions of the class around it.
import java.util.Iterator;
class Apple {}
class Scale<T extends Apple> {}
class Chain<T> {
  abstract class Cursor implements Iterator<T> {}
  class Link<U> { T item; U note; }
  class Ahead extends Cursor {
    public boolean hasNext() { return false; }
    public T next() { return null; }
  }
}
class Words extends Chain<String> {
  class Back extends Cursor {
    public boolean hasNext() { return false; }
    public String next() { return ""; }
  }
  Chain<String>.Link<Integer> counted;
}
class Orchard<T extends Apple> { class Row { Scale<T> scale; } }
