interface Label { void label(); }
abstract class Vessel<T> {}
class Jar<T> extends Vessel<T> {}
implementation<X> Label [Vessel<X>] { abstract void label(); } //~ incomplete
implementation Label [Jar<? extends Number>] { void label() {} }

interface Price {}
interface Sold<T> {}
interface Taxed {}
class Ware<T> implements Sold<T>, Taxed {}
implementation<X> Price [Sold<X>] {}
implementation Price [Taxed] {} //~ not-downward-closed
implementation Price [Ware<? extends Number>] {}
