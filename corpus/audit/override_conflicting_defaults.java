interface Red { default String label() { return "red"; } }
interface Dry { default String label() { return "dry"; } }
interface Named { String label(); }
class Claret implements Red, Dry {} //~ signature-mismatch
interface House extends Red, Named {} //~ signature-mismatch

class Rioja implements Red, Dry { public String label() { return "rioja"; } }
interface Oaked extends Red, Dry { default String label() { return "oaked"; } }
class Barolo implements Red, Dry, Oaked {}
abstract class Bottle { public abstract String label(); }
abstract class Magnum extends Bottle implements Red, Dry {}
class Carafe implements House, Cloneable {}
