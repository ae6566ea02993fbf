// Within the package, only the private member is out of reach.
package bank;

class Teller {
  Ledger ledger;
  Vault.Shelf shelf;
  Vault.Guard guard;
  Vault.Code code; //~ inaccessible
}
