// A private member type is visible throughout its top-level class, and the members of an interface are public.
class Vault {
  private static class Code {}
  static class Guard { private static class Badge {} Code code; }
  Guard.Badge spare;
}
interface Branch { class Counter {} }
class Customer { Branch.Counter counter; }
