// WF-TENV-5: `extends` cannot name an interface that returns This, be it by inheritance.
interface Copied { This copy(); }
interface Archived extends Copied { int box(); }
class Copier<X extends Copied> {} //~ covariant-bound
class Vault {
  <X> void store(X item) where X extends Archived {} //~ covariant-bound
}
