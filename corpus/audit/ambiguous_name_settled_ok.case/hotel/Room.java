// A type of the file's own package hides one imported on demand.
package hotel;

import garden.*;
class Room { Bed<String> bed; }
