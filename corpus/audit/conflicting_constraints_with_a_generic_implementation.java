// WF-TENV-6(2): the bound fixes the implementation's parameter, and with it the interface's argument.
interface Yields<R> { R take(); }
class Book {}
class Film {}
class Store<T> {}
implementation<T> Yields<T> [Store<T>] { T take() { return null; } }
class Desk {
  <X extends Store<Book>> void lend(X x) where X implements Yields<Book> {}
  <X extends Store<Book>> void show(X x) where X implements Yields<Film> {} //~ conflicting-constraints
}
