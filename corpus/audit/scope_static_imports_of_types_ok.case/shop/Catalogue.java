package shop;

public class Catalogue {
  public static class Page {}
  public interface Section {}
  public enum Season { SUMMER, WINTER }
  public static final int SIZE = 3;
  public static int count() { return SIZE; }
}
