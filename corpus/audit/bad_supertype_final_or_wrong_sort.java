// A class extends a class that is not final and implements interfaces; an interface extends interfaces.
interface Priced {}
class Wine {}
final class Port {}
enum Colour { RED }
record Cork(int length) {}
class Tawny extends Port {} //~ bad-supertype
class Label extends String {} //~ bad-supertype
class Shade extends Colour {} //~ bad-supertype
class Stopper extends Cork {} //~ bad-supertype
class Bread extends Priced {} //~ bad-supertype
class Juice implements Wine {} //~ bad-supertype
interface Aged extends Wine {} //~ bad-supertype
