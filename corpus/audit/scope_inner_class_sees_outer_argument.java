// The Cursor that Words inherits is a Chain<String>.Cursor, so `current` must return a String.
class Chain<T> {
  class Cursor { T current() { return null; } }
}
class Words extends Chain<String> {
  class Back extends Cursor {
    Integer current() { return null; } //~ signature-mismatch
  }
}
