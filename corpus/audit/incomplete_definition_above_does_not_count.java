// 3.4.6: the definition must lie between the run-time type and the abstract one. Object's lies above both.
interface Measured { int area(); }
abstract class Shape {}
class Circle extends Shape {}
implementation Measured [Object] { int area() { return 0; } }
implementation Measured [Shape] { abstract int area(); } //~ incomplete
