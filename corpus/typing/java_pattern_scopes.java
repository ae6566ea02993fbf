// JLS 6.3, 14.11.1: a pattern's variable is in scope only where the pattern has matched.
class Scopes {
  int after(Object a, Object b) {
    check: if (!(a instanceof String first)) return 0;
    if (b instanceof String second) {} else { do { return 0; } while (false); }
    return first.length() + second.length();
  }

  void cases(Object any, int number) {
    switch (any) {
      case String text: number++;
      case Integer fallen: break; //~ bad-switch
      case Long unmet when false: break; //~ bad-switch
      case Object rest: break;
      default: //~ bad-switch
    }
    switch (number) { case 1 -> 5; default -> number++; } //~ misplaced
  }
}
