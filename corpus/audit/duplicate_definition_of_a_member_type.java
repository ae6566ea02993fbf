// One class may not declare two member types of one name. Different classes may.
class Ledger {
  class Page {}
  interface Page {} //~ duplicate-definition
}
class Diary { class Page {} }
class Journal extends Diary { class Page {} }
