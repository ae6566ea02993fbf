package garden;

public class Bed {}
