// Two on-demand imports may offer one name. Using it is the error.
import garden.*;
import hotel.*;
class Planner {
  Bed either; //~ ambiguous-name
  garden.Bed roses;
}
