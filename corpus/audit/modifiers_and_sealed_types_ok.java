abstract class Shelf {
  private static final class Peg {}
  private abstract static class Rail {}
  protected abstract void dust(int... times);
}
interface Parsed { static This parse(String text); }
final implementation Parsed [Shelf] { public static Shelf parse(String text) { return null; } }

sealed interface Drink permits Wine, Beer, Juice, Water {}
record Wine() implements Drink {}
enum Beer implements Drink { ALE {}, LAGER }
non-sealed class Juice implements Drink {}
class Cider extends Juice {}
sealed class Water implements Drink {}
final class Soda extends Water {}
