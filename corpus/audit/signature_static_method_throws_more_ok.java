// A static method of an implementation that throws more than the interface's gets a warning, not an error.
interface Read { static This read(String text); }
class Date {}
implementation Read [Date] {
  static Date read(String text) throws Exception { return new Date(); } //~ warning signature-mismatch
}
