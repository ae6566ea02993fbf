// From another package, only what is public can be named, and what is protected within a subclass.
package street;

import bank.Vault;
class Visitor {
  Vault.Door door;
  bank.Ledger ledger; //~ inaccessible
  Vault.Shelf shelf; //~ inaccessible
  Vault.Guard guard; //~ inaccessible
}
class Annex extends Vault {
  Shelf inherited;
  Vault.Shelf qualified;
}
