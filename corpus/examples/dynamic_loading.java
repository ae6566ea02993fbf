// A class chosen by name is loaded together with its implementation, so the abstract `play` is never reached.
//@ run
//@ dispatch: Playable.play(Podcast) => Playable [Podcast]
abstract class Track {}
class Song extends Track {}

interface Playable { String play(); }

implementation Playable [Track] {
  abstract String play();
}
implementation Playable [Song] {
  String play() { return "music"; }
}

// The plug-in. Without its implementation, the one for Track would be incomplete.
class Podcast extends Track {}
implementation Playable [Podcast] {
  String play() { return "talk"; }
}

class Player {
  public static void main(String[] args) throws Exception {
    Class<?> plugin = javagi.runtime.RT.classForName("Podcast", Playable.class);
    Track track = (Track) plugin.getDeclaredConstructor().newInstance();
    System.out.println(track.play());
  }
}
