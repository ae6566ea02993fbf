// A single import hides those on demand, which offer accessible types only. A repeated import is harmless.
import garden.*;
import hotel.*;
import hotel.*;
import hotel.Bed;
import hotel.Bed;
import java.lang.*;
class Planner { Bed<String> bed; Key<String> key; }
