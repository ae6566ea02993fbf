// An override may widen access, narrow its result and exceptions, and throw unchecked ones. Private methods bind no one.
class Spilled extends Exception {}
class Flooded extends Spilled {}
class Drink {
  void pour() throws Spilled {}
  void stir() throws Spilled {}
  void chill() {}
  Drink refill() { return this; }
  Object[] glasses() { return null; }
  static void order() {}
  private final int secret() { return 0; }
}
class Wine extends Drink {
  void pour() throws Flooded {}
  void stir() {}
  public void chill() throws IllegalStateException {}
  Wine refill() { return this; }
  String[] glasses() { return null; }
  static void order() {}
  static String secret() { return ""; }
}
