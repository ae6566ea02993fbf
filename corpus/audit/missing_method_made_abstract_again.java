// Declaring a method abstract withdraws the definition above it, a default or Object's alike.
interface Priced { default int price() { return 0; } }
interface Quoted extends Priced { int price(); }
abstract class Named { public abstract String toString(); }
class Wine implements Quoted {} //~ missing-method
class Guest extends Named {} //~ missing-method
class Water implements Priced {}
