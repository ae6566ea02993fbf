// A class that names an interface again is its implementing type, and must return itself.
interface Copy { This copy(); }
class Sheep implements Copy { public Sheep copy() { return this; } }
class Lamb extends Sheep implements Copy {} //~ signature-mismatch
class Ram extends Sheep implements Copy { public Ram copy() { return this; } }
class Ewe extends Sheep {}

interface Empty { static This empty(); }
class Bag implements Empty { public static Bag empty() { return new Bag(); } }
class Sack extends Bag implements Empty {} //~ signature-mismatch
