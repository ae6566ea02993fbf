// Unlike the calculus, JavaGI keeps Java's overloading and field hiding.
class Account {
  int balance;
  int balance() { return balance; }
  void post(int cents) {}
  void post(long cents) {}
  void post(int[] cents) {}
  <T extends Number> void hold(T item) {}
  <T> void hold(T item) {}
}
class Savings extends Account { long balance; }
