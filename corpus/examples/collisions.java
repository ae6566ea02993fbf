abstract class Body {}
class Ship extends Body {}
class Asteroid extends Body {}

interface Collide [A, B] {
  receiver A { String collide(B other); }
}

implementation Collide [Body, Ship] {
  receiver Body { String collide(Ship other) { return "the ship is hit"; } }
}

implementation Collide [Ship, Body] { //~ not-downward-closed
  receiver Ship { String collide(Body other) { return "the ship rams it"; } }
}
