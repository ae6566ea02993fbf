// 3.4.6: enums, records and member classes are run-time types like any other.
interface Measured { int area(); }
interface Drawn { void draw(); }
interface Named { String title(); }
interface Shape {}
record Circle(int radius) implements Shape {}
enum Tile implements Shape { SMALL }
class Plan { static class Room implements Shape {} }
implementation Measured [Shape] { abstract int area(); } //~ incomplete
implementation Measured [Circle] { int area() { return 3; } }
implementation Measured [Tile] { int area() { return 1; } }
implementation Drawn [Shape] { abstract void draw(); } //~ incomplete
implementation Drawn [Circle] { void draw() {} }
implementation Drawn [Plan.Room] { void draw() {} }
implementation Named [Shape] { abstract String title(); } //~ incomplete
implementation Named [Tile] { String title() { return "tile"; } }
implementation Named [Plan.Room] { String title() { return "room"; } }
