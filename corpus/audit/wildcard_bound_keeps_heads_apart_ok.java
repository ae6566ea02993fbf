abstract class Vessel<T> {}
class JamJar extends Vessel<String> {}
class Till<T extends Number> extends Vessel<T> {}

interface Count { void count(); }
implementation Count [Vessel<? extends Number>] { abstract void count(); }
implementation Count [Till<? extends Number>] { void count() {} }

// There is no `Till<String>`.
interface Taste { void taste(); }
implementation Taste [Vessel<String>] { abstract void taste(); }
implementation Taste [JamJar] { void taste() {} }

interface Keyed<K> {}
implementation Keyed<Integer> [Vessel<? extends Number>] {}
implementation Keyed<String> [JamJar] {}

interface Price {}
interface Sold<T> {}
interface Taxed {}
class Book implements Sold<String>, Taxed {}
implementation Price [Sold<? extends Number>] {}
implementation Price [Taxed] {}

// The wildcard's bound implies the condition.
interface Sum {}
class Row<T> {}
class Column<T> extends Row<T> {}
implementation Sum [Row<? extends Number>] {}
implementation<X extends Number> Sum [Column<X>] {}
