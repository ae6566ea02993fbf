// 3.4.3: Deed, where the two meet, has an implementation of its own, which serves Will too.
interface Filed { int drawer(); }
interface Signed {}
class Letter {}
class Deed extends Letter implements Signed {}
class Will extends Deed {}
implementation Filed [Letter] { int drawer() { return 1; } }
implementation Filed [Signed] { int drawer() { return 2; } }
implementation Filed [Deed] { int drawer() { return 3; } }
