// WF-TENV-3, -4: the class bounds lie on one line, and both interface bounds lead to Yields<Book>.
class Book {}
class Novel extends Book {}
interface Yields<R> {}
interface Single<E> extends Yields<E> {}
interface Lender extends Yields<Book> {}
class Desk {
  <X extends Lender & Single<Book>> void serve(X x) {}
  <X> void shelve(X x) where X extends Book, X extends Novel, X extends Lender {}
}
