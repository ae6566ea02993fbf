// A class depends on the classes that qualify its supertypes, so it cannot extend its own member.
class Shell extends Shell.Core { //~ cyclic-inheritance
  static class Core {}
}
