// A method that does not parse may be the one that the interface asks for, so nothing is reported as missing.
interface Scaled { int scale(int factor); }
class Plan implements Scaled {
  public int scale(int) { return 1; } //~ syntax
}
class Sketch {}
implementation Scaled [Sketch] {
  int scale(int) { return 2; } //~ syntax
}
