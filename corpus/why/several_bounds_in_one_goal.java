//@ holds: Coin implements Same & Show
//@ holds: Coin extends Same & Show
//@ fails: Note implements Same & Show
interface Same {}
interface Show {}
class Coin implements Same {}
class Note implements Same {}
implementation Show [Coin] {}
