// 3.4.5 looks at the interface alone, whatever its arguments.
interface Yields<R> { R take(); }
interface Counted { int count(); }
class Book {}
class Film {}
class Shelf {}
implementation Yields<Book> [Shelf] { Book take() { return null; } }
implementation Counted [Yields<Film>] { int count() { return 1; } } //~ implementation-chain
