package cellar;

public class Drink { final int volume() { return 0; } }
