// 3.4.5: Priced is implemented retroactively, so it cannot itself be an implementing type. The order is immaterial.
interface Priced { int price(); }
interface Billed { int bill(); }
class Wine {}
implementation Billed [Priced] { int bill() { return 1; } } //~ implementation-chain
implementation Priced [Wine] { int price() { return 12; } }
