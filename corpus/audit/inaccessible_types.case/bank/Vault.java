package bank;

public class Vault {
  private static class Code {}
  protected static class Shelf {}
  static class Guard {}
  public static class Door {}
}
class Ledger {}
