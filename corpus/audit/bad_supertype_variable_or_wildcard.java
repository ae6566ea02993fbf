// A supertype is a class or interface with proper arguments.
class Crate<T> {}
class Mimic<T> extends T {} //~ bad-supertype
class Lucky extends Crate<?> {} //~ bad-supertype
