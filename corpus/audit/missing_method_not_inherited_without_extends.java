// 2.5: an implementation inherits methods only from the one that it extends, and only those defined there.
interface Counted { int words(); int pages(); }
class Text {}
class Essay extends Text {}
class Poem {}
abstract implementation Counted [Counted] as Estimates { int pages() { return 1; } }
implementation Counted [Text] extends Estimates { int words() { return 100; } }
implementation Counted [Essay] { int words() { return 900; } } //~ missing-method
implementation Counted [Poem] extends Estimates {} //~ missing-method
