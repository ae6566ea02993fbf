// WF-PROG-5: each cycle is reported once, at its first declaration. A class that only leads into one is not blamed.
class Chick extends Hen {}
class Hen extends Egg {} //~ cyclic-inheritance
class Egg extends Hen {}
class Snake extends Snake {} //~ cyclic-inheritance
interface Rock extends Scissors {} //~ cyclic-inheritance
interface Paper extends Rock {}
interface Scissors extends Paper {}
