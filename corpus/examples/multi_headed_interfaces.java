// One interface relates two types and gives methods to both. Calls dispatch on the pair.
//@ run
//@ holds: MasterKey * Door implements Unlocks
//@ fails: Door * Key implements Unlocks
//@ dispatch: Unlocks.opens(MasterKey, Door) => Unlocks [MasterKey, Door]
//@ dispatch: Unlocks.greet(Door, Key) => Unlocks [Key, Door]
class Key { int number; }
class MasterKey extends Key {}
class Door { int number = 12; }

interface Unlocks [K, L] {
  receiver K { boolean opens(L lock); }
  receiver L { String greet(K key); }
}

implementation Unlocks [Key, Door] {
  receiver Key { boolean opens(Door lock) { return this.number == lock.number; } }
  receiver Door { String greet(Key key) { return "welcome home"; } }
}
implementation Unlocks [MasterKey, Door] {
  receiver MasterKey { boolean opens(Door lock) { return true; } }
  receiver Door { String greet(MasterKey key) { return "hello, caretaker"; } }
}

class Corridor {
  static <K, L> String enter(K key, L lock) where K * L implements Unlocks {
    return key.opens(lock) ? lock.greet(key) : "locked";
  }

  public static void main(String[] args) {
    Key borrowed = new MasterKey();
    System.out.println(enter(new Key(), new Door()));
    System.out.println(enter(borrowed, new Door()));
  }
}
