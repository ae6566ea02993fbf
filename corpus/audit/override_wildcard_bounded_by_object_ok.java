// With Object for E, `? extends E` is `?`.
class Box<T> {}
interface Sink<E> { void drain(Box<? extends E> box); Box<Box<? extends E>> rest(); }
class Bin implements Sink<Object> {
  public void drain(Box<?> box) {}
  public Box<Box<?>> rest() { return null; }
}
class Skip {}
implementation Sink<Object> [Skip] {
  void drain(Box<? extends Object> box) {}
  Box<Box<?>> rest() { return null; }
}
interface Yields<T> {}
interface Boxes<E> extends Yields<Box<? extends E>> {}
interface Either extends Boxes<Object>, Yields<Box<?>> {}
