// WF-PROG-6: no type has two instantiations of one interface. Only the type where they first meet is blamed.
class Book {}
class Film {}
interface Yields<R> {}
interface Lender extends Yields<Book> {}
interface Cinema extends Yields<Film> {}
interface Library extends Lender, Cinema {} //~ multiple-instantiation
interface Branch extends Library {}
class Shelf implements Lender {}
class Rack extends Shelf implements Yields<Film> {} //~ multiple-instantiation
interface Either<A, B> extends Single<A>, Yields<B> {} //~ multiple-instantiation
interface Single<E> extends Yields<E> {}
