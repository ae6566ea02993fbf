// An `implements` clause takes no part in WF-PROG-2, but one that contradicts an implementation draws a warning.
interface Keyed<K> { K key(); }

class Account {}
class Savings extends Account implements Keyed<String> { public String key() { return "s"; } }
implementation Keyed<Integer> [Account] { Integer key() { return 1; } } //~ warning inconsistent-instantiation

class Card implements Keyed<String> { public String key() { return "c"; } }
class Debit extends Card {}
implementation Keyed<Long> [Debit] { Long key() { return 1L; } } //~ warning inconsistent-instantiation
